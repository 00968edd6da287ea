#pragma once

#include <TopoDS_Shape.hxx>

#include "formats/cad/cad_model.h"

namespace octavo::cad {

/// Each solid, sheet, surface, wire, curve and point as a shape of its own.
std::vector<TopoDS_Shape> shapes_of(const CadModel& model);

}  // namespace octavo::cad
