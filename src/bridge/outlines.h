// Which of a body's edges a shaded picture draws.
#pragma once

#include "polygons/brep/body.h"

namespace octavo {

/// By face: a number that the facets of one smooth surface share.
std::vector<Index> smooth_surfaces(const Body& body);

/// The borders, the wires, the edges between surfaces, and a mesh's true creases; in order.
std::vector<EdgeId> outlines_of(const Body& body, std::span<const Index> surfaces);

}  // namespace octavo
