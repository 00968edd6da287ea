#pragma once

#include "polygons/brep/patches.h"

namespace octavo {

/// Sets of triangles that each have one space in front and one behind, as a body's faces do.
struct Walls {
  std::span<const glm::dvec3> points;
  /// By face; empty where there is none.
  std::vector<std::span<const glm::uvec3>> triangles;
  /// The partial faces, by index, joined where they look at each other round an edge.
  Partition facing;
  /// What `triangles` looks at, unless that is a body.
  std::vector<glm::uvec3> store{};
};

/// Needs the radial cycles, but not the shells. The body must outlive them.
Walls walls_of(const Body& body);

/// A face for each patch. No two may lie on each other. The points must outlive them.
Walls walls_of(std::span<const glm::dvec3> points, const Patches& patches);

}  // namespace octavo
