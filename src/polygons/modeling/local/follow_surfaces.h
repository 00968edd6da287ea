#pragma once

#include "polygons/brep/body.h"

namespace octavo {

/// Mends the true surfaces of a body whose facets an edit has moved. If the facets of a whole face
/// have all been offset or shifted alike, its surface follows them; otherwise it is forgotten.
Body with_surfaces_followed(Body edited, const Body& before);

}  // namespace octavo
