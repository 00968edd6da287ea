#pragma once

#include "polygons/brep/body.h"

namespace octavo::booleans {

/// Sets the flag of each vertex whose fan of triangles is seen to be *spread*: no two of them come
/// within `reach` of each other, but at the corners that they share. Only a body of plain solids
/// has any. `flags` is by vertex, and all 0 at first.
void mark_spread_fans(const Body& body, double reach, std::span<std::uint8_t> flags);

}  // namespace octavo::booleans
