// The cells that a sweep moves.
#pragma once

#include "brep/complex.h"
#include "modeling/sweep.h"

namespace octavo {

Selection without_repeats(Selection parts);

/// Each once, along the faces' loops in an order that no dimension changes, and then the rest.
std::vector<EdgeId> profile_edges(const Body& body, const Selection& parts);
std::vector<VertexId> profile_vertices(const Body& body, const Selection& parts);

/// Lets `tidied` remove the profile's edges and vertices from the body's complex, and no others.
void free_profile(const Body& body, const Selection& parts, Complex& complex);

}  // namespace octavo
