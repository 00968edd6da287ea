#include "polygons/modeling/local/meeting.h"

namespace octavo {
namespace {

/// Planes that differ by a smaller angle leave a point free to slide along them.
constexpr double least_angle = 1e-7;
/// How firmly a point keeps to its guess, beside one loose plane. Facets that differ by less than
/// its square root, in radians, would otherwise send it far along the surface.
constexpr double stiffness = 0.01;

/// A point, and the ways in which it may still move.
struct Freedom {
  glm::dvec3 point;
  glm::dmat3 projection{1};

  /// Takes the plane that is most across the others first, which keeps rounding small.
  bool keep_to(std::span<const Plane> planes, double tolerance) {
    for (int rank = 0; rank < 3 && !planes.empty(); ++rank) {
      const Plane& plane = *std::ranges::max_element(
          planes, {}, [&](const Plane& other) { return glm::length(projection * other.normal); });
      const glm::dvec3 way = projection * (projection * plane.normal);
      if (glm::length(way) < least_angle) break;
      point = plane.hit(point, way);
      projection -= glm::outerProduct(way, way) / glm::dot(way, way);
    }
    return std::ranges::all_of(
        planes, [&](const Plane& plane) { return std::abs(plane.height(point)) <= tolerance; });
  }
};

}  // namespace

std::optional<glm::dvec3> meeting_of(std::span<const Plane> planes, const glm::dvec3& guess,
                                     double tolerance) {
  const auto holds_guess = [&](const Plane& plane) {
    return std::abs(plane.height(guess)) <= tolerance / 1000;
  };
  if (std::ranges::all_of(planes, holds_guess)) return guess;
  Freedom freedom{guess};
  return freedom.keep_to(planes, tolerance) ? std::optional(freedom.point) : std::nullopt;
}

std::optional<glm::dvec3> compromise_of(std::span<const Plane> firm, std::span<const Plane> loose,
                                        const glm::dvec3& guess, double tolerance) {
  Freedom freedom{guess};
  if (!freedom.keep_to(firm, tolerance)) return std::nullopt;
  auto& [point, projection] = freedom;
  glm::dmat3 squares(stiffness);
  for (const Plane& plane : loose)
    squares += glm::outerProduct(projection * plane.normal, projection * plane.normal);
  const glm::dmat3 inverse = glm::inverse(squares);
  // Each pass takes away most of what the stiffness has left at a crease.
  for (int pass = 0; pass < 3; ++pass) {
    glm::dvec3 pull(0);
    for (const Plane& plane : loose) pull -= plane.height(point) * plane.normal;
    point += projection * (inverse * (projection * pull));
  }
  return point;
}

bool is_facet(const OrientedSurface& surface, Index face) {
  const SurfaceTag tag = surface.body().label({face}).surface;
  const std::span<const Index> sides = surface.sides_of(face);
  return std::ranges::any_of(sides, [&](Index side) {
    if (tag == flat_surface) return sides.size() == 3 && surface.is_smooth(side);
    return surface.has_twin(side) &&
           surface.body().label({surface.face_beyond(side)}).surface == tag;
  });
}

}  // namespace octavo
