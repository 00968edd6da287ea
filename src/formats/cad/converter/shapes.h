#pragma once

#include "formats/cad/converter/true_shapes.h"

namespace octavo::cad {

/// Each solid, sheet, surface, wire, curve and point as a shape of its own.
TrueShapes shapes_of(const CadModel& model);

}  // namespace octavo::cad
