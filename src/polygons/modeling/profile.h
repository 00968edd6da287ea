// The cells that a sweep moves.
#pragma once

#include "polygons/brep/complex.h"
#include "polygons/modeling/sweep.h"

namespace octavo {

/// Every face, wire and lone vertex.
BodyParts all_parts(const Body& body);

BodyParts without_repeats(BodyParts parts);

/// Each once, along the faces' loops in an order that no dimension changes, and then the rest.
std::vector<EdgeId> profile_edges(const Body& body, const BodyParts& parts);
std::vector<VertexId> profile_vertices(const Body& body, const BodyParts& parts);

/// Of the face at which a sweep called `sweep` ends, for one of `faces` at which it starts.
FaceName end_name(std::string_view sweep, const FaceName& start, std::size_t faces);

/// Lets `tidied` remove the profile's edges and vertices from the body's complex, and no others.
void free_profile(const Body& body, const BodyParts& parts, Complex& complex);

}  // namespace octavo
