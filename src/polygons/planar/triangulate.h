#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/geometry.h"

namespace octavo {

/// The constrained Delaunay triangulation of a face, as anticlockwise triples of its points.
///
/// `boundary` holds directed edges in any order, with the face on their left. It may have holes and
/// several parts, and touch itself at a point. `inner_edges`, edges that the boundary runs along
/// both ways, and points on no edge all appear in the result. An edge is split at a point that
/// lies exactly on it. No point is added or left out, and no triangle has zero area.
///
/// Gives nothing if edges cross, two points coincide, a point or inner edge lies outside the face,
/// or the boundary is open or runs the wrong way. Coordinates must be below 1e300.
std::optional<std::vector<glm::uvec3>> triangulate(std::span<const glm::dvec2> points,
                                                   std::span<const glm::uvec2> boundary,
                                                   std::span<const glm::uvec2> inner_edges = {});

/// Whether d is inside the circle through the anticlockwise a, b, c by more than rounding could
/// account for.
bool clearly_in_circle(const glm::dvec2& a, const glm::dvec2& b, const glm::dvec2& c,
                       const glm::dvec2& d);

/// Drops the coordinate along which `normal` is longest. That is exact, and what runs anticlockwise
/// about the normal still does.
class AxisProjection {
 public:
  explicit AxisProjection(const glm::dvec3& normal) {
    const glm::dvec3 size = glm::abs(normal);
    const int axis = size.x > size.y && size.x > size.z ? 0 : (size.y > size.z ? 1 : 2);
    first_ = (axis + (normal[axis] < 0 ? 2 : 1)) % 3;
    second_ = 3 - axis - first_;
  }

  glm::dvec2 operator()(const glm::dvec3& point) const { return {point[first_], point[second_]}; }

 private:
  int first_;
  int second_;
};

}  // namespace octavo
