// The path of a beam or wire that cuts a drawing's parts to size.
#pragma once

#include <optional>

#include "core/job.h"
#include "polygons/planar/drawing.h"

namespace octavo::planar {

struct Cutting {
  /// The width of the cut. The path keeps half of it away from the parts.
  double kerf = 0.2;
  /// How far from the path each cut starts, in the waste. It is shortened where there is no room.
  double lead = 2;

  bool operator==(const Cutting&) const = default;
};

/// One closed cut, with the part on its left.
struct Pass {
  /// A half circle from the pierce point, tangent to the path.
  std::optional<Curve> lead_in;
  Ring path;
  bool hole = false;

  [[nodiscard]] Point pierce() const { return lead_in ? lead_in->from : path[0].from; }
};

/// In cutting order: nothing is cut free before all that lies inside it. Throws Error if there is
/// no part, or if two lie so near that cutting one would cut the other. Warns of holes narrower
/// than the kerf, and of dangling lines, neither of which is cut.
std::vector<Pass> tool_path(const Drawing& drawing, const Cutting& cutting, Job& job);

}  // namespace octavo::planar
