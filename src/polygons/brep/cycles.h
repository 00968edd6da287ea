// What the builder, the queries and the validator share about radial and disc cycles.
#pragma once

#include "core/partition.h"
#include "polygons/brep/body.h"

namespace octavo {

/// By use of an edge that has a stored radial cycle: the third corner of the triangle beside it.
/// Empty if there is no such edge.
std::vector<VertexId> radial_apexes(const Body& body);

/// The edge that comes before or after a use in its loop, at one of the use's ends.
inline EdgeId edge_beside(const Body& body, PartialEdgeId use, VertexId end) {
  return body.edge(body.start(use) == end ? body.previous(use) : body.next(use));
}

/// Joins the vertices of each connected part of the body's vertices, edges and faces.
Partition connected_vertices(const Body& body);

}  // namespace octavo
