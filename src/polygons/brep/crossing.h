#pragma once

#include <optional>

#include "polygons/brep/complex.h"

namespace octavo {

/// A place near two simplices that meet in more than the corners they share, if there are any.
/// Decides exactly. Triangles of one face are taken not to cross, and so are those of the faces
/// before `first_new_face`.
std::optional<glm::dvec3> find_crossing(const Complex& complex, Index first_new_face = 0);

}  // namespace octavo
