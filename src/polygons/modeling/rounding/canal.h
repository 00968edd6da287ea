// The surface that a ball sweeps as it rolls along two others, as round the foot of a pipe's
// branch. Its centre is marched along the curve on which it touches both, and NURBS are passed
// through the arcs between its contacts.
#pragma once

#include <vector>

#include "core/extent.h"
#include "core/true_surface.h"

namespace octavo::rounding {

struct Canal {
  /// The places of the ball's centre.
  std::vector<glm::dvec3> spine;
  TrueSurface surface;
};

/// `parallels` lie one radius off the two surfaces, with their normals away from those, and
/// `centre` lies on both. It goes as far as it can within the box. Nothing if that is hardly any
/// way.
std::optional<Canal> canal_along(const std::array<Gauge, 2>& parallels, const glm::dvec3& centre,
                                 double radius, const Extent& box);

}  // namespace octavo::rounding
