#include "polygons/modeling/fill.h"

#include "core/error.h"
#include "core/job.h"
#include "polygons/brep/complex.h"
#include "polygons/brep/flat.h"
#include "polygons/brep/id_list.h"
#include "polygons/modeling/wire_gaps.h"

namespace octavo {
namespace {

using VertexRing = std::vector<Index>;

std::vector<VertexRing> rings_of(const Body& wires) {
  const std::vector<EdgeChain> chains = chains_of(wires, id_list(wires.edges()));
  refuse_gap(wires, chains, "the wire");
  std::vector<VertexRing> rings;
  for (const EdgeChain& chain : chains) {
    if (!chain.is_closed())
      throw Error("the wire ends or branches at {}", place_text(wires.point(chain.vertices[0])));
    VertexRing& ring = rings.emplace_back();
    for (const VertexId vertex : std::span(chain.vertices).subspan(1)) ring.push_back(vertex.index);
  }
  return rings;
}

bool encloses(std::span<const glm::dvec3> points, const VertexRing& ring, const glm::dvec3& normal,
              const glm::dvec3& point) {
  double angle = 0;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const glm::dvec3 from = points[ring[i]] - point;
    const glm::dvec3 to = points[ring[(i + 1) % ring.size()]] - point;
    angle += std::atan2(glm::dot(glm::cross(from, to), normal), glm::dot(from, to));
  }
  return std::abs(angle) > glm::radians(180.0);
}

}  // namespace

Body filled(const Body& body, std::string_view name) {
  if (body.face_count() > 0 || body.edge_count() == 0)
    throw Error("only a body of closed wires can be filled");
  const Body wires = with_gaps_closed(body);
  std::vector<VertexRing> rings = rings_of(wires);
  const std::span<const glm::dvec3> points = wires.points();
  glm::dvec3 normal = glm::normalize(polygon_normal(points, rings[0]));
  if (largest(normal) < largest(-normal)) normal = -normal;
  FaceOutline outline{normal};
  for (VertexRing& ring : rings) {
    heed_stop();
    for (const Index vertex : ring) {
      const double height = glm::dot(normal, points[vertex] - points[rings[0][0]]);
      if (std::abs(height) <= flatness_in_tolerances / 4 * wires.tolerance()) continue;
      throw Error("the wires leave their plane at {}; only flat ones can be filled",
                  place_text(points[vertex]));
    }
    const glm::dvec3 on_it = (points[ring[0]] + points[ring[1]]) / 2.0;
    const auto depth = std::ranges::count_if(rings, [&](const VertexRing& other) {
      return &other != &ring && encloses(points, other, normal, on_it);
    });
    if ((glm::dot(polygon_normal(points, ring), normal) > 0) != (depth % 2 == 0))
      std::ranges::reverse(ring);
    outline.add_loop(ring);
  }
  const auto triangles = triangles_within(outline, points);
  if (!triangles) throw Error("the wires cross each other, so they enclose no face");
  Complex sheet{.points = {points.begin(), points.end()},
                .faces = {{{FaceName(fmt::format("{}.face", name))}}},
                .tolerance = wires.tolerance()};
  for (const glm::uvec3& corners : *triangles) sheet.triangles.push_back({corners, 0});
  return assemble(sheet);
}

}  // namespace octavo
