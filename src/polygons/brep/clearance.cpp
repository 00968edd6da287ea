#include "polygons/brep/clearance.h"

#include "core/error.h"
#include "polygons/brep/flat.h"

namespace octavo {

void refuse_contact(const glm::dvec3& place) {
  throw Error("it would run into the body near {}", place_text(place));
}

void check_clear(const Body& body, VertexId from, VertexId to) {
  const glm::dvec3& a = body.point(from);
  const glm::dvec3& b = body.point(to);
  for (const VertexId other : body.vertices()) {
    if (other == from || other == to) continue;
    if (distance_to_segment(body.point(other), a, b) <= body.tolerance())
      refuse_contact(body.point(other));
  }
  for (const EdgeId edge : body.edges()) {
    const auto [c, d] = body.ends(edge);
    if (c == from || c == to || d == from || d == to) continue;
    if (distance_between_segments(a, b, body.point(c), body.point(d)) > body.tolerance()) continue;
    refuse_contact((a + b) / 2.0);
  }
}

void check_clear(const Body& body, std::span<const glm::uvec3> triangles,
                 const std::set<Entity>& rim) {
  const auto check = [&](const glm::dvec3& point) {
    for (const glm::uvec3& corners : triangles) {
      if (distance_to_triangle(point, body.points(), corners) <= body.tolerance())
        refuse_contact(point);
    }
  };
  for (const VertexId vertex : body.vertices()) {
    if (!rim.contains(vertex)) check(body.point(vertex));
  }
  for (const EdgeId edge : body.edges()) {
    const auto [from, to] = body.ends(edge);
    if (!rim.contains(edge)) check((body.point(from) + body.point(to)) / 2.0);
  }
}

}  // namespace octavo
