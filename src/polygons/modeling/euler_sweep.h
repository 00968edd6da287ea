// The straight sweep, and the box as a case of it, by nothing but Euler operators, as Lee and Lee
// (1997) make them. It is the slow twin of sweep.h, and can be shown step by step.
#pragma once

#include <optional>

#include "polygons/brep/euler.h"

namespace octavo {

/// A flat face, swept straight.
struct StraightSolid {
  /// The outline runs anticlockwise round `by`. The holes follow it.
  std::vector<std::vector<glm::dvec3>> loops;
  glm::dvec3 by;
};

StraightSolid box_as_sweep(const glm::dvec3& size, const glm::dvec3& at);

/// Nothing unless the body is one of its faces, swept straight.
std::optional<StraightSolid> as_straight_solid(const Body& body);

/// Applied in turn to an empty body, they make it. The base comes first, as a wire and then a face;
/// then the walls and the lid. Each hole is cut through that, and last of all it is filled.
std::vector<EulerStep> euler_steps(const StraightSolid& solid);

}  // namespace octavo
