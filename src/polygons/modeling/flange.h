// Flanges and lips: flat strips along the borders of a sheet.
#pragma once

#include "core/job.h"
#include "polygons/brep/body.h"

namespace octavo {

struct FlangeShape {
  double length;
  /// From flat: towards the back of the face, which is the inside of a box, or if negative its
  /// front.
  double degrees;
  /// Left open at the tip of a mitre.
  double gap;
};

/// Where one would run into the next wall or its flange, its end is mitred. The new faces are named
/// NAME.flangeK. Throws Error if an edge is no border, or too short for its mitres.
Body flanged(const Body& body, std::span<const EdgeId> edges, const FlangeShape& shape,
             std::string_view name, Job& job);

}  // namespace octavo
