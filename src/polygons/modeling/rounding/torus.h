// The corner at which one convex edge meets two concave ones, or the other way about. The ball of
// the two like edges rolls over the odd one's fillet, on the floor that those two share.
#pragma once

#include "polygons/modeling/rounding/blend.h"

namespace octavo::rounding {

struct OddCorner {
  Cylinder fillet;
  /// Where the odd fillet's two contacts end.
  std::array<glm::dvec3, 2> contacts;
  /// A face of the floor, near the corner.
  Index floor;
  /// Of the like edges.
  double lift;
};

struct Torus {
  /// The ends of the odd fillet's rails.
  std::vector<Index> rails;
  /// Its sections at those two contacts, which lead down to the floor. The first detour of each
  /// leads there from the face that was given.
  std::array<End, 2> ends;
};

/// Adds nothing, and gives nothing, if the ball would roll off the floor.
std::optional<Torus> add_torus(Blend& blend, const OddCorner& corner, std::uint64_t mark);

}  // namespace octavo::rounding
