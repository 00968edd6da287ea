#pragma once

#include "polygons/brep/body.h"

namespace octavo {

/// The body with its points under an affine map, and its topology carried over as it is. Nothing
/// is decided again from the new points: they are rounded, so parts that touched may now cross by
/// a hair. Fronts stay fronts if the map mirrors. Entities are numbered as `assemble` numbers them.
Body carried(const Body& body, const glm::dmat4& map);

/// How much an affine map lengthens a tolerance.
double stretch_of(const glm::dmat4& map);

}  // namespace octavo
