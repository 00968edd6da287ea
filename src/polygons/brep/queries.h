// Every "X of Y" of a body.
#pragma once

#include <variant>

#include "polygons/brep/body.h"

namespace octavo {

/// In rising order: each kind is bounded by those before it.
using Entity = std::variant<VertexId, EdgeId, FaceLoop, FaceId, ShellId, RegionId>;

/// The entities of the kind with that place in Entity which bound `entity`, or which it bounds,
/// sorted. Those of its own kind are its neighbours: vertices, loops and faces across an edge,
/// edges across a vertex, shells and regions across a face. The time follows the size of the
/// answer, except that the parts of a shell or a region are sought through the whole body.
std::vector<Entity> adjacent(const Body& body, const Entity& entity, std::size_t kind);

/// As in `adjacent<FaceId>(body, vertex)`.
template <class Kind>
std::vector<Kind> adjacent(const Body& body, const Entity& entity) {
  std::vector<Kind> found;
  for (const Entity& other : adjacent(body, entity, Entity(Kind{}).index())) {
    found.push_back(std::get<Kind>(other));
  }
  return found;
}

bool holds(const Body& body, const Entity& entity);

/// The edges of one fan at a vertex.
std::vector<EdgeId> edges_of(const Body& body, VertexId vertex, const PartialVertex& fan);
/// None if they are not joined.
EdgeId edge_between(const Body& body, VertexId one, VertexId other);
/// Its vertices, in order.
std::vector<VertexId> corners_of(const Body& body, const FaceLoop& loop);

inline bool is_wire(const Body& body, EdgeId edge) {
  return body.radial_cycle(edge).empty();
}
inline bool is_non_manifold(const Body& body, EdgeId edge) {
  return body.radial_cycle(edge).size() > 2;
}
/// Whether parts of the body meet only there, other than two edges of one wire.
bool is_non_manifold(const Body& body, VertexId vertex);
/// Whether it has no edge, in space or in a face.
inline bool is_lone(const Body& body, VertexId vertex) {
  return !body.topology().vertices[vertex.index];
}
/// Whether neither side is filled.
inline bool is_sheet(const Body& body, FaceId face) {
  return !body.is_filled({face, true}) && !body.is_filled({face, false});
}

}  // namespace octavo
