#include "polygons/brep/queries.h"

#include <set>

#include "polygons/brep/cycles.h"

namespace octavo {
namespace {

using Entities = std::vector<Entity>;

FaceLoop loop_of(const Body& body, PartialEdgeId use) {
  const FaceId face = body.face(use);
  const std::span<const FaceLoop> holes = body.hole_loops(face);
  if (holes.empty()) return body.outer_loop(face);
  for (const FaceLoop& hole : holes) {
    bool found = false;
    body.each_use(hole, [&](PartialEdgeId other) { found = found || other == use; });
    if (found) return hole;
  }
  return body.outer_loop(face);
}

/// Adds what bounds an entity directly.
struct StepDown {
  const Body& body;
  Entities& found;

  void operator()(VertexId /*vertex*/) const {}
  void operator()(EdgeId edge) const {
    for (const VertexId end : body.ends(edge)) found.emplace_back(end);
  }
  void operator()(const FaceLoop& loop) const {
    if (loop.lone_vertex) found.emplace_back(loop.lone_vertex);
    body.each_use(loop, [&](PartialEdgeId use) { found.emplace_back(body.edge(use)); });
  }
  void operator()(FaceId face) const {
    found.emplace_back(body.outer_loop(face));
    for (const FaceLoop& hole : body.hole_loops(face)) found.emplace_back(hole);
  }
  void operator()(ShellId shell) const {
    for (const FaceId face : body.faces()) {
      if (body.shell({face, true}) == shell || body.shell({face, false}) == shell) {
        found.emplace_back(face);
      }
    }
    for (const auto& [wire, owner] : body.topology().wire_shells) {
      if (owner == shell) found.emplace_back(EdgeId{wire});
    }
    for (const auto& [vertex, owner] : body.topology().point_shells) {
      if (owner == shell) found.emplace_back(VertexId{vertex});
    }
  }
  void operator()(RegionId region) const {
    for (const ShellId shell : body.shells()) {
      if (body.region(shell) == region) found.emplace_back(shell);
    }
  }
};

/// Adds what an entity bounds directly.
struct StepUp {
  const Body& body;
  Entities& found;

  void operator()(VertexId vertex) const {
    const std::vector<PartialVertex> fans = body.partial_vertices(vertex);
    if (fans.empty()) found.emplace_back(body.topology().point_shells.at(vertex.index));
    for (const PartialVertex& fan : fans) {
      if (fan.face) found.emplace_back(FaceLoop{.face = fan.face, .lone_vertex = vertex});
      for (const EdgeId edge : edges_of(body, vertex, fan)) found.emplace_back(edge);
    }
  }
  void operator()(EdgeId edge) const {
    if (is_wire(body, edge)) found.emplace_back(body.topology().wire_shells.at(edge.index));
    for (const PartialEdgeId use : body.radial_cycle(edge)) found.emplace_back(loop_of(body, use));
  }
  void operator()(const FaceLoop& loop) const { found.emplace_back(loop.face); }
  void operator()(FaceId face) const {
    for (const bool front : {true, false}) found.emplace_back(body.shell({face, front}));
  }
  void operator()(ShellId shell) const { found.emplace_back(body.region(shell)); }
  void operator()(RegionId /*region*/) const {}
};

/// Steps until nothing is short of the kind, and drops whatever has gone past it.
template <class Step>
Entities reached(const Body& body, Entities entities, std::size_t kind) {
  const auto is_past = [&](const Entity& entity) {
    return std::is_same_v<Step, StepUp> ? entity.index() > kind : entity.index() < kind;
  };
  for (bool moved = true; moved;) {
    moved = false;
    Entities next;
    for (const Entity& entity : entities) {
      if (entity.index() == kind) {
        next.push_back(entity);
      } else if (!is_past(entity)) {
        std::visit(Step{body, next}, entity);
        moved = true;
      }
    }
    std::ranges::sort(next);
    next.erase(std::unique(next.begin(), next.end()), next.end());
    entities = std::move(next);
  }
  return entities;
}

Entities reached(const Body& body, Entities entities, std::size_t from, std::size_t to) {
  return to > from ? reached<StepUp>(body, std::move(entities), to)
                   : reached<StepDown>(body, std::move(entities), to);
}

}  // namespace

std::vector<Entity> adjacent(const Body& body, const Entity& entity, std::size_t kind) {
  if (kind != entity.index()) return reached(body, {entity}, entity.index(), kind);
  constexpr std::array<Entity, 6> across{EdgeId{}, VertexId{}, EdgeId{},
                                         EdgeId{}, FaceId{},   FaceId{}};
  const std::size_t between = across[kind].index();
  Entities found = reached(body, reached(body, {entity}, kind, between), between, kind);
  std::erase(found, entity);
  return found;
}

bool holds(const Body& body, const Entity& entity) {
  return std::visit(
      [&]<class Kind>(const Kind& id) {
        if constexpr (std::is_same_v<Kind, FaceLoop>) {
          if (!body.holds(id.face)) return false;
          return id == body.outer_loop(id.face) ||
                 std::ranges::count(body.hole_loops(id.face), id) > 0;
        } else {
          return body.holds(id);
        }
      },
      entity);
}

std::vector<EdgeId> edges_of(const Body& body, VertexId vertex, const PartialVertex& fan) {
  if (!fan.edge) return {};
  std::vector<EdgeId> edges{fan.edge};
  std::set<EdgeId> seen{fan.edge};
  for (std::size_t done = 0; done < edges.size(); ++done) {
    for (const PartialEdgeId use : body.radial_cycle(edges[done])) {
      const EdgeId beside = edge_beside(body, use, vertex);
      if (seen.insert(beside).second) edges.push_back(beside);
    }
  }
  return edges;
}

EdgeId edge_between(const Body& body, VertexId one, VertexId other) {
  for (const PartialVertex& fan : body.partial_vertices(one)) {
    for (const EdgeId edge : edges_of(body, one, fan)) {
      const auto [from, to] = body.ends(edge);
      if ((from == one ? to : from) == other) return edge;
    }
  }
  return {};
}

bool is_non_manifold(const Body& body, VertexId vertex) {
  const std::vector<PartialVertex> fans = body.partial_vertices(vertex);
  const auto is_a_wire = [&](const PartialVertex& fan) {
    return fan.edge && is_wire(body, fan.edge);
  };
  return fans.size() > (std::ranges::all_of(fans, is_a_wire) ? 2 : 1);
}

std::vector<VertexId> corners_of(const Body& body, const FaceLoop& loop) {
  if (loop.lone_vertex) return {loop.lone_vertex};
  std::vector<VertexId> corners;
  body.each_use(loop, [&](PartialEdgeId use) { corners.push_back(body.start(use)); });
  return corners;
}

}  // namespace octavo
