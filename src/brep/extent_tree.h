#pragma once

#include <span>
#include <vector>

#include "brep/ids.h"
#include "core/geometry.h"

namespace octavo {

/// A closed box along the axes, which holds nothing at first.
struct Extent {
  glm::dvec3 least{infinity};
  glm::dvec3 greatest{-infinity};

  void add(const glm::dvec3& point) {
    least = glm::min(least, point);
    greatest = glm::max(greatest, point);
  }
  [[nodiscard]] bool empty() const { return least.x > greatest.x; }
  [[nodiscard]] double diagonal() const { return empty() ? 0 : glm::distance(least, greatest); }
  [[nodiscard]] glm::dvec3 centre() const { return (least + greatest) / 2.0; }
  [[nodiscard]] bool meets(const Extent& other) const {
    return least.x <= other.greatest.x && other.least.x <= greatest.x &&
           least.y <= other.greatest.y && other.least.y <= greatest.y &&
           least.z <= other.greatest.z && other.least.z <= greatest.z;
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

/// Finds which of many boxes meet another.
class ExtentTree {
 public:
  explicit ExtentTree(std::span<const Extent> extents);

  /// Calls visit(index) for each.
  template <class Visit>
  void each_meeting(const Extent& extent, Visit&& visit) const {
    for (std::size_t place = 0; place < nodes_.size();) {
      const Node& node = nodes_[place];
      const bool meets = node.extent.meets(extent);
      if (meets && node.member != no_index) visit(node.member);
      place = meets ? place + 1 : node.after;
    }
  }

 private:
  /// In depth-first order, so that a search needs no stack.
  struct Node {
    Extent extent;
    Index after;
    Index member;
  };

  void add_nodes(std::span<const Extent> extents, std::span<Index> members);

  std::vector<Node> nodes_;
};

}  // namespace octavo
