// From loose lines and arcs to loops, with the faults that are found on the way.
#pragma once

#include "core/job.h"
#include "polygons/planar/drawing.h"

namespace octavo::planar {

/// What a file holds, before anything is joined.
struct LooseCurves {
  std::vector<Curve> curves;
  std::vector<Source> sources;
};

struct Joining {
  /// Points this near are one point.
  double tolerance = default_tolerance;
  /// Gaps up to this wide are bridged by a line.
  double close_gaps = 0;
};

/// Throws Error past the limits in graph.h.
Drawing extract(LooseCurves loose, const Joining& joining, Job& job);

/// The same drawing, with its gaps up to this width bridged.
Drawing with_gaps_closed(const Drawing& drawing, double width, Job& job);

}  // namespace octavo::planar
