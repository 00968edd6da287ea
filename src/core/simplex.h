// Triangles, segments and points, each as three indices. A segment or a point repeats its last.
#pragma once

#include <span>

#include "core/geometry.h"
#include "core/index.h"

namespace octavo {

inline int corner_count(const glm::uvec3& at) {
  return at[1] != at[2] ? 3 : (at[0] != at[1] ? 2 : 1);
}

/// Side k runs from corner k to the next.
inline int side_count(const glm::uvec3& at) {
  return corner_count(at) == 3 ? 3 : corner_count(at) - 1;
}

inline bool has_corner(const glm::uvec3& at, Index point) {
  // No branch could foresee the answer.
  return std::min({at[0] ^ point, at[1] ^ point, at[2] ^ point}) == 0;
}

/// Exact answers on how simplices lie.
class SimplexGeometry {
 public:
  explicit SimplexGeometry(std::span<const glm::dvec3> points) : points_(points) {}

  /// Whether two simplices meet in more than the corners that they share.
  [[nodiscard]] bool cross(const glm::uvec3& one, const glm::uvec3& other) const;

  /// 1 if the point is in front of the triangle, -1 if behind, and 0 if in its plane.
  [[nodiscard]] int side(const glm::uvec3& plane, Index point) const;
  /// Its sides and corners count.
  [[nodiscard]] bool lies_in(Index point, const glm::uvec3& at) const;
  /// At a point between the ends of both.
  [[nodiscard]] bool segments_cross(Index p, Index q, Index a, Index b) const;
  /// For p on the side `start` of the triangle, and q on the other. Its sides and corners count.
  [[nodiscard]] bool pierces(Index p, Index q, int start, const glm::uvec3& at) const;

 private:
  /// Whether all the corners that are not shared lie on one side of the triangle's plane.
  [[nodiscard]] bool is_clear_of(const glm::uvec3& at, const glm::uvec3& triangle) const;
  /// The way that three points turn, seen along an axis.
  [[nodiscard]] int turn(Index a, Index b, Index c, int axis) const;
  [[nodiscard]] bool lies_on(Index point, Index from, Index to) const;
  [[nodiscard]] bool segment_crosses(Index p, Index q, const glm::uvec3& at) const;
  [[nodiscard]] bool outline_meets(const glm::uvec3& at, const glm::uvec3& other) const;

  std::span<const glm::dvec3> points_;
};

}  // namespace octavo
