// Offsets with true arcs. Each ring is moved sideways curve by curve, and what has a positive
// winding number is kept, after Chen and McMains, "Polygon offsetting by computing winding
// numbers" (2005). Loops that split, merge or vanish need no special care.
#pragma once

#include "core/job.h"
#include "polygons/planar/drawing.h"

namespace octavo::planar {

enum class OffsetOf {
  /// All of the material's boundary.
  parts,
  /// Only the holes, which stay in their parts.
  holes,
  /// The holes alone, as parts in their own right.
  punches,
};

inline constexpr Names<OffsetOf, 3> offset_names{
    {{"parts", OffsetOf::parts}, {"holes", OffsetOf::holes}, {"punches", OffsetOf::punches}}};

/// Grows the chosen shapes by a distance, or shrinks them if it is negative. Dangling lines are
/// left out. Warns of shapes that vanish.
Drawing offset(const Drawing& drawing, OffsetOf which, double distance, Job& job);

}  // namespace octavo::planar
