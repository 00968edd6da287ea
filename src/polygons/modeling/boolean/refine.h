#pragma once

#include "polygons/modeling/boolean/cuts.h"

namespace octavo::booleans {

/// What takes the place of some pieces. Its points and multiplicities are numbered as if they
/// followed the soup's, and pieces share a group number if they are known not to cross.
struct Refinement {
  std::vector<glm::dvec3> points;
  std::vector<Piece> pieces;
  std::vector<Multiplicity> multiplicities;
  Index groups = 0;
};

/// Triangles that lie in about one plane, and the segments and points that are marked in them.
struct Overlay {
  std::span<const Index> triangles;
  std::span<const glm::uvec2> marks;
};

/// Triangulates each overlay, as seen along an axis, so that its outlines and marks become sides.
/// A new triangle has the multiplicities of all the old ones that cover it.
Refinement refine_triangles(const Soup& soup, const Cuts& cuts, std::span<const Overlay> overlays);

}  // namespace octavo::booleans
