// Points of the facets are settled on the true surfaces, and sums over them are extrapolated to
// infinitely many.
#include "polygons/brep/whole_measures.h"

#include <numbers>

#include "polygons/brep/mass.h"
#include "polygons/brep/whole_faces.h"

namespace octavo {
namespace {

class WholeMeasurer {
 public:
  explicit WholeMeasurer(const Body& body) : body_(body) {}

  WholeMeasures of(VertexId vertex) {
    made_.kind = "corner";
    made_.datum = {true_point(vertex, body_.point(vertex), length_of_longest_edge(vertex))};
    return made_;
  }

  WholeMeasures of(EdgeId first) {
    std::vector<glm::dvec3> middles;
    double length = 0;
    for (const EdgeId edge : rim_at(body_, first)) {
      const auto [from, middle, to] = true_points(edge, body_.ends(edge));
      const double halves = glm::distance(from, middle) + glm::distance(middle, to);
      length += halves + (halves - glm::distance(from, to)) / 3;
      middles.push_back(middle);
    }
    const std::array own = true_points(first, body_.ends(first));
    const std::optional<SpaceCircle> circle = circle_through(
        middles.size() > 2 ? std::span<const glm::dvec3>(middles) : own, 1e-6 * length);
    const glm::dvec3 way = glm::normalize(own[2] - own[0]);
    const auto is_in_line = [&](const glm::dvec3& point) {
      return glm::length(glm::cross(way, point - own[0])) <= 1e-6 * length;
    };
    made_.length = length;
    if (circle) {
      made_.kind = length > 1.999 * std::numbers::pi * circle->radius ? "circle" : "arc";
      made_.radius = circle->radius;
      made_.datum = {circle->centre};
      made_.axis = {circle->centre, circle->normal};
    } else {
      made_.kind = std::ranges::all_of(middles, is_in_line) ? "line" : "curve";
      if (made_.kind == "line") made_.datum = {own[0], way};
    }
    return made_;
  }

  WholeMeasures of(FaceId first) {
    made_.area = 0;
    for (const FaceId facet : whole_face_at(body_, first)) *made_.area += true_area(facet);
    const TrueSurface* surface = body_.label(first).true_surface();
    const std::optional<Analytic> shape = surface != nullptr ? surface->analytic()
                                          : is_flat_whole(body_, first)
                                              ? std::optional(plane_of(first))
                                              : std::nullopt;
    made_.kind = name_of(surface_kinds, shape ? shape->kind : SurfaceKind::free_form);
    if (!shape) return made_;
    made_.datum = {shape->origin,
                   shape->kind == SurfaceKind::sphere ? std::nullopt : std::optional(shape->axis),
                   shape->kind == SurfaceKind::plane};
    if (shape->kind == SurfaceKind::cone)
      made_.degrees = 2 * glm::degrees(std::atan(std::abs(shape->slope)));
    if (shape->kind == SurfaceKind::torus) made_.tube_radius = shape->tube;
    if (shape->kind != SurfaceKind::plane && shape->kind != SurfaceKind::cone)
      made_.radius = shape->radius;
    return made_;
  }

 private:
  [[nodiscard]] Analytic plane_of(FaceId face) const {
    return {SurfaceKind::plane, body_.point({body_.triangles(face)[0][0]}), normal_of(body_, face)};
  }

  Gauge gauge_of(FaceId face) {
    const FaceLabel& label = body_.label(face);
    if (Gauge gauge = label.true_surface() != nullptr ? label.true_surface()->gauge() : nullptr)
      return gauge;
    made_.is_rough = made_.is_rough || label.true_surface() != nullptr ||
                     (label.surface != flat_surface && !is_flat_whole(body_, face));
    return plane_of(face);
  }

  [[nodiscard]] double length_of_longest_edge(VertexId vertex) const {
    double longest = 0;
    for (const EdgeId edge : adjacent<EdgeId>(body_, vertex))
      longest = std::max(longest, length_of(body_, edge));
    return longest;
  }

  /// On all the surfaces that meet at the entity, or else where it is.
  glm::dvec3 true_point(const Entity& entity, const glm::dvec3& point, double reach) {
    std::vector<Gauge> gauges;
    for (const FaceId face : adjacent<FaceId>(body_, entity)) gauges.push_back(gauge_of(face));
    return settled(point, gauges, 10 * body_.tolerance(), reach).value_or(point);
  }

  /// Its ends and its middle.
  std::array<glm::dvec3, 3> true_points(EdgeId edge, const std::array<VertexId, 2>& ends) {
    const auto end = [&](int k) {
      return true_point(ends[k], body_.point(ends[k]), length_of_longest_edge(ends[k]));
    };
    const glm::dvec3 from = end(0);
    const glm::dvec3 to = end(1);
    return {from, true_point(edge, (from + to) / 2.0, glm::distance(from, to)), to};
  }

  static glm::dvec3 dropped(const Gauge& surface, const glm::dvec3& point) {
    const auto [height, normal] = surface(point);
    return point - height * normal;
  }

  /// Of a triangle that is cut in four so many times, and dropped onto the surface.
  static double dropped_area(const Gauge& surface, const std::array<glm::dvec3, 3>& corners,
                             int cuts) {
    const auto& [a, b, c] = corners;
    if (cuts == 0)
      return std::abs(glm::dot(surface((a + b + c) / 3.0).normal,
                               glm::cross(dropped(surface, b) - dropped(surface, a),
                                          dropped(surface, c) - dropped(surface, a)))) /
             2;
    const glm::dvec3 ab = (a + b) / 2.0;
    const glm::dvec3 bc = (b + c) / 2.0;
    const glm::dvec3 ca = (c + a) / 2.0;
    double area = 0;
    for (const std::array<glm::dvec3, 3>& quarter :
         {std::array{a, ab, ca}, {ab, b, bc}, {ca, bc, c}, {ab, bc, ca}})
      area += dropped_area(surface, quarter, cuts - 1);
    return area;
  }

  /// The area of the surface over the facet, and by Simpson's rule the
  /// strips between its borders and the true rims.
  double true_area(FaceId facet) {
    const Gauge surface = gauge_of(facet);
    const glm::dvec3 normal = normal_of(body_, facet);
    double area = body_.label(facet).true_surface() == nullptr ? area_of(body_, facet) : 0;
    for (const glm::uvec3& at : body_.label(facet).true_surface() != nullptr
                                    ? body_.triangles(facet)
                                    : std::span<const glm::uvec3>()) {
      const std::array corners{body_.points()[at[0]], body_.points()[at[1]], body_.points()[at[2]]};
      area += (4 * dropped_area(surface, corners, 3) - dropped_area(surface, corners, 2)) / 3;
    }
    body_.each_use(facet, [&](PartialEdgeId use) {
      if (is_within_whole_face(body_, body_.edge(use))) return;
      const glm::dvec3& from = body_.point(body_.start(use));
      const glm::dvec3& to = body_.point(body_.end(use));
      const std::array rim = true_points(body_.edge(use), {body_.start(use), body_.end(use)});
      const glm::dvec3 beyond = rim[0] - dropped(surface, from) +
                                4.0 * (rim[1] - dropped(surface, (from + to) / 2.0)) + rim[2] -
                                dropped(surface, to);
      area += glm::dot(beyond, glm::cross(to - from, normal)) / 6;
    });
    return area;
  }

  const Body& body_;
  WholeMeasures made_;
};

}  // namespace

WholeMeasures measure_whole(const Body& body, const Entity& entity) {
  return std::visit(
      [&](auto id) {
        WholeMeasurer measurer(body);
        if constexpr (requires { measurer.of(id); }) return measurer.of(id);
        return WholeMeasures();
      },
      entity);
}

Separation separation_of(const Datum& one, const Datum& other) {
  // The first is to have no fewer dimensions than the other.
  if (std::pair(one.is_plane, one.direction.has_value()) <
      std::pair(other.is_plane, other.direction.has_value()))
    return separation_of(other, one);
  const glm::dvec3 apart = other.point - one.point;
  if (!one.direction) return {glm::length(apart), std::nullopt};
  const double distance = one.is_plane ? std::abs(glm::dot(*one.direction, apart))
                                       : glm::length(glm::cross(*one.direction, apart));
  if (!other.direction) return {distance, std::nullopt};
  const glm::dvec3 across = glm::cross(*one.direction, *other.direction);
  const double between = glm::degrees(
      std::atan2(glm::length(across), std::abs(glm::dot(*one.direction, *other.direction))));
  const double degrees = one.is_plane != other.is_plane ? 90 - between : between;
  if (degrees < 1e-5) return {distance, 0};
  return {one.is_plane ? std::nullopt
                       : std::optional(std::abs(glm::dot(glm::normalize(across), apart))),
          degrees};
}

}  // namespace octavo
