// Whether a new cell would come within the tolerance of others, which no exact test can tell.
#pragma once

#include <set>

#include "polygons/brep/queries.h"

namespace octavo {

/// All of these throw Error.
[[noreturn]] void refuse_contact(const glm::dvec3& place);

/// For an edge.
void check_clear(const Body& body, VertexId from, VertexId to);
/// For a face, whose own vertices and edges are `rim`.
void check_clear(const Body& body, std::span<const glm::uvec3> triangles,
                 const std::set<Entity>& rim);

}  // namespace octavo
