#pragma once

#include <memory>
#include <span>

#include "core/geometry.h"

namespace octavo {

/// Finds the nearest of many points, on any thread.
class PointIndex {
 public:
  /// There is at least one, and they outlive the index.
  explicit PointIndex(std::span<const glm::dvec3> points);

  struct Nearest {
    std::uint32_t point;
    double distance;
  };
  [[nodiscard]] Nearest nearest(const glm::dvec3& to) const;

 private:
  struct Tree;
  std::shared_ptr<const Tree> tree_;
};

}  // namespace octavo
