// A quick way to dismiss most pairs of simplices whose boxes meet.
#pragma once

#include "brep/simplex.h"

namespace octavo::booleans {

/// Planes that have a triangle on one side: its own, and an upright wall on each of its sides.
class Fence {
 public:
  Fence(std::span<const glm::dvec3> points, const glm::uvec3& corners)
      : points_(points),
        corners_(corners),
        sides_{points[corners[1]] - points[corners[0]], points[corners[2]] - points[corners[1]],
               points[corners[0]] - points[corners[2]]},
        normal_(glm::cross(sides_[0], sides_[1])) {}

  /// Whether the corners that are the other's alone all lie above the plane, or all below it.
  [[nodiscard]] bool plane_keeps_out(const glm::uvec3& other, double margin) const {
    const double least = margin * bulk(normal_);
    const double rounding = 1e-15 * bulk(sides_[0]) * bulk(sides_[1]);
    int above = 0;
    int below = 0;
    int own = 3;
    for (int k = 0; k < 3; ++k) {
      const glm::dvec3 arm = points_[other[k]] - points_[corners_[0]];
      const double height = glm::dot(normal_, arm);
      const double limit = least + rounding * bulk(arm);
      above += height > limit ? 1 : 0;
      below += height < -limit ? 1 : 0;
      own -= has_corner(corners_, other[k]) ? 1 : 0;
    }
    return std::max(above, below) == own && own > 0;
  }

  /// Whether they all lie beyond one wall, on which lie any that are shared.
  [[nodiscard]] bool wall_keeps_out(const glm::uvec3& other, double margin) const {
    for (int side = 0; side < side_count(corners_); ++side) {
      const Index from = corners_[side];
      const Index to = corners_[(side + 1) % 3];
      const glm::dvec3 outwards = glm::cross(sides_[side], normal_);
      const double scale = bulk(sides_[side]) * bulk(normal_);
      const auto clears = [&](const glm::dvec3& arm) {
        return glm::dot(outwards, arm) > scale * (margin + 1e-15 * bulk(arm));
      };
      int beyond = 0;
      for (int k = 0; k < 3; ++k) {
        beyond += int{other[k] == from} + int{other[k] == to} +
                  int{clears(points_[other[k]] - points_[from])};
      }
      if (beyond == 3 && clears(-sides_[(side + 1) % 3])) return true;
    }
    return false;
  }

 private:
  /// At least the length, without a square root.
  static double bulk(const glm::dvec3& vector) {
    return std::abs(vector.x) + std::abs(vector.y) + std::abs(vector.z);
  }

  std::span<const glm::dvec3> points_;
  glm::uvec3 corners_;
  std::array<glm::dvec3, 3> sides_;
  glm::dvec3 normal_;
};

/// If true, the simplices surely meet in no more than the corners that they share, and a plane
/// keeps the rest of them well over `reach` apart.
inline bool clearly_apart(std::span<const glm::dvec3> points, const glm::uvec3& one,
                          const glm::uvec3& other, double reach) {
  const double margin = 16 * reach;
  const Fence first(points, one);
  if (first.plane_keeps_out(other, margin)) return true;
  const Fence second(points, other);
  return second.plane_keeps_out(one, margin) || first.wall_keeps_out(other, margin) ||
         second.wall_keeps_out(one, margin);
}

}  // namespace octavo::booleans
