// Most drilled holes go square through flat faces, and clear of all their edges. Such a hole needs
// no Boolean: each face that it passes gains a ring, and walls join the rings in pairs. Only the
// triangles that the drill touches are remade.
#pragma once

#include <optional>

#include "polygons/brep/body.h"

namespace octavo {

struct Drill {
  /// A right prism, whose corners lie on the radius.
  Body tool;
  /// The middle of its upper end.
  glm::dvec3 mouth{0};
  /// Of unit length, from its tip to its mouth.
  glm::dvec3 outward{0, 0, 1};
  double radius = 0;
  double depth = 0;
};

/// The body less the drills, as the Boolean would name it. Nothing unless every hole is that
/// simple.
std::optional<Body> bored(const Body& body, std::span<const Drill> drills);

}  // namespace octavo
