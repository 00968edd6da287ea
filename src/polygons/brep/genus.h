#pragma once

#include <cstdint>

#include "polygons/brep/body.h"

namespace octavo {

/// The Euler characteristics of the closed surfaces that would wrap the body's vertices, edges
/// and faces a hair's breadth away: the sum of those in empty regions, then of those in filled
/// ones.
std::array<std::int64_t, 2> wrapping_characteristics(const Body& body);

}  // namespace octavo
