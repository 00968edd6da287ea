// The solid that a drill takes away: its half section, turned about its axis.
#pragma once

#include <string_view>

#include "polygons/brep/body.h"

namespace octavo {

struct HoleShape {
  double diameter;
  double depth;
  /// The diameter at the surface, if it is counterbored or countersunk; otherwise 0.
  double mouth = 0;
  /// How deep the counterbore or the countersink's cone is.
  double recess = 0;
  bool is_countersunk = false;
  /// How far above the surface it begins.
  double lead = 0;
};

/// Down the z axis from the origin. Throws UsageError if the sizes do not suit one another.
Body make_hole(const HoleShape& shape, int segments, std::string_view name);

}  // namespace octavo
