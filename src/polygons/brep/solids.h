#pragma once

#include "polygons/brep/body.h"

namespace octavo {

/// Each filled region as a body of its own. Nothing unless the body is just solids that share no
/// wall.
std::vector<Body> solids_of(const Body& body);

}  // namespace octavo
