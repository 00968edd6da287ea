#pragma once

#include <span>

#include "core/geometry.h"

namespace octavo {

/// A closed box along the axes, which holds nothing at first.
struct Extent {
  glm::dvec3 least{infinity};
  glm::dvec3 greatest{-infinity};

  void add(const glm::dvec3& point) { add({point, point}); }
  void add(const Extent& other) {
    least = glm::min(least, other.least);
    greatest = glm::max(greatest, other.greatest);
  }
  [[nodiscard]] bool empty() const { return least.x > greatest.x; }
  [[nodiscard]] double diagonal() const { return empty() ? 0 : glm::distance(least, greatest); }
  [[nodiscard]] glm::dvec3 centre() const { return (least + greatest) / 2.0; }
  [[nodiscard]] Extent widened(double margin) const { return {least - margin, greatest + margin}; }
  [[nodiscard]] bool meets(const Extent& other) const {
    const glm::dvec3 gap = glm::max(least - other.greatest, other.least - greatest);
    return std::max(std::max(gap.x, gap.y), gap.z) <= 0;
  }
  [[nodiscard]] bool holds(const Extent& other) const {
    return largest(glm::max(least - other.least, other.greatest - greatest)) <= 0;
  }
};

inline Extent extent_of(std::span<const glm::dvec3> points) {
  Extent extent;
  for (const glm::dvec3& point : points) extent.add(point);
  return extent;
}

inline Extent extent_of(std::span<const glm::dvec3> points, const glm::uvec3& corners) {
  Extent extent;
  for (int k = 0; k < 3; ++k) extent.add(points[corners[k]]);
  return extent;
}

}  // namespace octavo
