// A body as a designer sees it: the facets of a curved face make one face, and the edges between
// the same two such faces make one rim.
#pragma once

#include "polygons/brep/queries.h"

namespace octavo {

/// All the facets that are joined to this one and share its whole face, sorted.
std::vector<FaceId> whole_face_at(const Body& body, FaceId facet);

/// Whether the face is a whole one by itself, even if a tag joins it smoothly to its neighbours.
bool is_flat_whole(const Body& body, FaceId face);

/// Whether the edge only parts two facets of one whole face.
bool is_within_whole_face(const Body& body, EdgeId edge);

/// The edges that run on from this one between the same whole faces, in their order.
std::vector<EdgeId> rim_at(const Body& body, EdgeId edge);

/// Whether it is more than a bend in a rim, or a point within a whole face.
bool is_true_corner(const Body& body, VertexId vertex);

/// What a click on it means: itself, or the first edge of its rim or facet of its whole face.
Entity whole_entity(const Body& body, const Entity& entity);

}  // namespace octavo
