// Words for vertices, edges and faces, which documents store. One still means the same entity after
// the dimensions of earlier steps have changed, or else it means nothing:
//
//   plate.top                        a face, by its name
//   plate.front|plate.top            the one edge or vertex that has just these faces
//   7~5c01e9a2                       an edge or vertex by its number, in a body joined just so
//   @10,0,5                          whatever lies at this point
#pragma once

#include <string>
#include <string_view>

#include "polygons/brep/body.h"

namespace octavo {

/// Kind is VertexId, EdgeId or FaceId.
template <class Kind>
std::string reference_to(const Body& body, Kind entity);

/// Throws Error unless it means exactly one entity.
template <class Kind>
Kind resolve(const Body& body, std::string_view reference);

}  // namespace octavo
