#include "polygons/brep/cycles.h"

#include "core/error.h"
#include "core/exact.h"
#include "polygons/brep/editor.h"
#include "polygons/brep/flat.h"

namespace octavo {
namespace {

void order_cycle(const BodyEditor& editor, EdgeId edge, std::span<const VertexId> apexes,
                 Overlaps overlaps, std::vector<PartialEdgeId>& cycle) {
  const Body& body = editor.body();
  const glm::dvec3& from = body.point(body.ends(edge)[0]);
  const glm::dvec3& to = body.point(body.ends(edge)[1]);
  const auto apex = [&](PartialEdgeId use) { return body.point(apexes[use.index]); };
  const auto refuse = [&](std::string_view fault) {
    throw Error("{} at the edge from {} to {}", fault, place_text(from), place_text(to));
  };
  for (const PartialEdgeId use : cycle) {
    if (are_collinear(from, to, apex(use))) refuse("a face has no width");
  }
  const TurnOrder before(from, to, apex(cycle[0]));
  // Solids that touch along a face are taken to have an empty gap of no width between them.
  const auto rank = [&](PartialEdgeId use) {
    return std::pair(editor.fills(body.side_ahead(use)), use);
  };
  std::ranges::sort(cycle, [&](PartialEdgeId one, PartialEdgeId other) {
    return before(apex(one), apex(other)) ||
           (!before(apex(other), apex(one)) && rank(one) < rank(other));
  });
  for (std::size_t i = 1; i < cycle.size() && overlaps == Overlaps::refuse; ++i) {
    if (!before(apex(cycle[i - 1]), apex(cycle[i]))) refuse("two faces lie on each other");
  }
}

void add_partial_vertex(Topology& topology, VertexId vertex, const PartialVertex& part) {
  EdgeId& first = topology.vertices[vertex.index];
  if (!first && part.edge) {
    first = part.edge;
    return;
  }
  std::vector<PartialVertex>& cycle = topology.disc_cycles[vertex.index];
  if (cycle.empty() && first) cycle.push_back({.edge = first});
  cycle.push_back(part);
}

}  // namespace

std::vector<VertexId> radial_apexes(const Body& body) {
  if (body.topology().radial_cycles.empty()) return {};
  std::vector<VertexId> apexes(2 * std::size_t{body.edges().extent()});
  std::vector<bool> is_wanted(body.faces().extent());
  for (const auto& [edge, cycle] : body.topology().radial_cycles) {
    for (const PartialEdgeId use : cycle) is_wanted[body.face(use).index] = true;
  }
  std::vector<std::array<Index, 3>> sides;
  for (const FaceId face : body.faces()) {
    if (!is_wanted[face.index]) continue;
    sides.clear();
    for (const glm::uvec3& at : body.triangles(face)) {
      for (int k = 0; k < 3; ++k) sides.push_back({at[k], at[(k + 1) % 3], at[(k + 2) % 3]});
    }
    std::ranges::sort(sides);
    body.each_use(face, [&](PartialEdgeId use) {
      const std::array<Index, 3> side{body.start(use).index, body.end(use).index, 0};
      apexes[use.index] = {(*std::ranges::lower_bound(sides, side))[2]};
    });
  }
  return apexes;
}

void order_radial_cycles(BodyEditor& editor, Overlaps overlaps) {
  const std::vector<VertexId> apexes = radial_apexes(editor.body());
  if (apexes.empty()) return;
  auto& cycles = editor.topology().radial_cycles;
  for (const EdgeId edge : editor.body().edges()) {
    const auto found = cycles.find(edge.index);
    if (found != cycles.end() && found->second.size() > 2)
      order_cycle(editor, edge, apexes, overlaps, found->second);
  }
}

void gather_disc_cycles(BodyEditor& editor) {
  const Body& body = editor.body();
  Topology& topology = editor.topology();
  topology.disc_cycles.clear();
  for (const VertexId vertex : body.vertices()) topology.vertices[vertex.index] = {};

  // The ends of edges are numbered as the partial edges that start there. Each corner of a face
  // joins two of them, and the groups that result are the partial vertices.
  const auto own = [&](PartialEdgeId use) { return 2 * body.edge(use).index + use.index % 2; };
  Partition fans(2 * std::size_t{body.edges().extent()});
  for (const EdgeId edge : body.edges()) {
    for (const PartialEdgeId use : body.radial_cycle(edge)) {
      fans.join(own(use) ^ 1, own(body.next(use)));
    }
  }
  for (const EdgeId edge : body.edges()) {
    for (const Index end : {2 * edge.index, 2 * edge.index + 1}) {
      if (fans.find(end) == end) add_partial_vertex(topology, body.start({end}), {.edge = edge});
    }
  }
  for (const FaceId face : body.faces()) {
    for (const FaceLoop& hole : body.hole_loops(face)) {
      if (hole.lone_vertex) add_partial_vertex(topology, hole.lone_vertex, {.face = face});
    }
  }
}

Partition connected_vertices(const Body& body) {
  Partition parts(body.vertices().extent());
  for (const EdgeId edge : body.edges()) {
    parts.join(body.ends(edge)[0].index, body.ends(edge)[1].index);
  }
  for (const auto& [face, holes] : body.topology().hole_loops) {
    const VertexId outside = body.start(body.outer_loop({face}).first);
    for (const FaceLoop& hole : holes) {
      parts.join(outside.index, (hole.first ? body.start(hole.first) : hole.lone_vertex).index);
    }
  }
  return parts;
}

}  // namespace octavo
