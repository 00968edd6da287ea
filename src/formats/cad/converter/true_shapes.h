#pragma once

#include <TopoDS_Shape.hxx>

#include "formats/cad/cad_model.h"

namespace octavo::cad {

struct TrueShapes {
  /// The model's solids, and then its sheets.
  std::vector<TopoDS_Shape> shapes;
  /// The curved faces that had to stay facets.
  std::size_t faceted_faces = 0;
};

/// Every curved face that is made is valid. One that would not be stays as its facets, and the work
/// is done again round it.
TrueShapes true_shapes_of(const CadModel& model);

}  // namespace octavo::cad
