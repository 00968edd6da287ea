#pragma once

#include "core/job.h"
#include "polygons/planar/drawing.h"

namespace octavo::planar {

/// An open end this near to something, in millimetres, is reported as a gap.
inline constexpr double near_miss = 1;

struct OpenEnds {
  std::size_t count = 0;
  /// Gaps, the narrowest first, and then the other ends. Two ends that face each other are one gap.
  std::vector<Fault> faults;
};

OpenEnds find_open_ends(const Drawing& drawing, double widest_gap);

/// Puts them at the head of the drawing's faults.
void note_open_ends(Drawing& drawing);

}  // namespace octavo::planar
