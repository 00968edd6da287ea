#pragma once

#include <optional>
#include <string>

#include "polygons/brep/body.h"

namespace octavo {

/// The first thing that is wrong with the body's links, its loop, radial and disc cycles, its
/// faces' triangles and flatness, its shells, or either Euler-Poincare formula. Takes about
/// linear time. It does not look for faces that cross: see crossing.h.
std::optional<std::string> find_fault(const Body& body);

inline bool is_valid(const Body& body) {
  return !find_fault(body);
}

}  // namespace octavo
