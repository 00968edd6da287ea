#pragma once

#include <optional>

#include "polygons/brep/complex.h"

namespace octavo {

/// Places near simplices that meet in more than the corners they share: one for each that crosses
/// a later one, up to `most`. Decides exactly. Triangles of one face are taken not to cross, and so
/// are those of the faces before `first_new_face`.
std::vector<glm::dvec3> find_crossings(const Complex& complex, Index first_new_face,
                                       std::size_t most);

/// The first of them, if there are any.
std::optional<glm::dvec3> find_crossing(const Complex& complex, Index first_new_face = 0);

}  // namespace octavo
