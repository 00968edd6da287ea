#include "core/simplex.h"

#include "core/exact.h"
#include "core/extent.h"
#include "core/predicates.h"

namespace octavo {

bool SimplexGeometry::cross(const glm::uvec3& one, const glm::uvec3& other) const {
  if (is_clear_of(one, other) || is_clear_of(other, one)) return false;
  const auto shared = [&](int k) { return has_corner(other, one[k]); };
  if (corner_count(one) == 3 && shared(0) && shared(1) && shared(2)) return true;
  return outline_meets(one, other) || outline_meets(other, one);
}

int SimplexGeometry::side(const glm::uvec3& plane, Index point) const {
  if (has_corner(plane, point)) return 0;
  return orient3d(points_[plane[0]], points_[plane[1]], points_[plane[2]], points_[point]);
}

bool SimplexGeometry::is_clear_of(const glm::uvec3& at, const glm::uvec3& triangle) const {
  if (corner_count(triangle) < 3) return false;
  int common = 0;
  for (int k = 0; k < 3; ++k) {
    if (has_corner(triangle, at[k])) continue;
    const int sign = side(triangle, at[k]);
    if (sign == 0 || sign == -common) return false;
    common = sign;
  }
  return common != 0;
}

int SimplexGeometry::turn(Index a, Index b, Index c, int axis) const {
  if (a == b || b == c || c == a) return 0;
  return normal_sign(points_[a], points_[b], points_[c], axis);
}

bool SimplexGeometry::lies_on(Index point, Index from, Index to) const {
  return extent_of(points_, {from, to, to}).meets({points_[point], points_[point]}) &&
         are_collinear(points_[from], points_[to], points_[point]);
}

bool SimplexGeometry::lies_in(Index point, const glm::uvec3& at) const {
  if (corner_count(at) < 3) return lies_on(point, at[0], at[1]);
  if (side(at, point) != 0) return false;
  for (int axis = 0; axis < 3; ++axis) {
    const int sign = turn(at[0], at[1], at[2], axis);
    if (sign == 0) continue;
    return turn(at[0], at[1], point, axis) != -sign && turn(at[1], at[2], point, axis) != -sign &&
           turn(at[2], at[0], point, axis) != -sign;
  }
  return false;
}

bool SimplexGeometry::segments_cross(Index p, Index q, Index a, Index b) const {
  for (int axis = 0; axis < 3; ++axis) {
    if (turn(p, q, a, axis) * turn(p, q, b, axis) < 0 &&
        turn(a, b, p, axis) * turn(a, b, q, axis) < 0) {
      return side({p, q, a}, b) == 0;
    }
  }
  return false;
}

bool SimplexGeometry::segment_crosses(Index p, Index q, const glm::uvec3& at) const {
  if (corner_count(at) < 3) return segments_cross(p, q, at[0], at[1]);
  const int start = side(at, p);
  const int end = side(at, q);
  if (start == 0 && end == 0) {
    return segments_cross(p, q, at[0], at[1]) || segments_cross(p, q, at[1], at[2]) ||
           segments_cross(p, q, at[2], at[0]);
  }
  return start == -end && pierces(p, q, start, at);
}

bool SimplexGeometry::pierces(Index p, Index q, int start, const glm::uvec3& at) const {
  return side({p, at[0], at[1]}, q) != start && side({p, at[1], at[2]}, q) != start &&
         side({p, at[2], at[0]}, q) != start;
}

bool SimplexGeometry::outline_meets(const glm::uvec3& at, const glm::uvec3& other) const {
  for (int k = 0; k < corner_count(at); ++k) {
    if (!has_corner(other, at[k]) && lies_in(at[k], other)) return true;
    if (segment_crosses(at[k], at[(k + 1) % 3], other)) return true;
  }
  return false;
}

}  // namespace octavo
