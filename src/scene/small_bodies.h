// How much of each body is worth drawing, by how large it looks.
#pragma once

#include <map>
#include "scene/stage.h"

namespace octavo {

/// A body that is drawn as one flat square.
struct Splat {
  /// Column, row and depth.
  glm::dvec3 centre;
  double side;
  Colour colour;
};

struct BodiesToDraw {
  /// Those of one opacity are drawn together. There is always an entry for 1.
  std::map<double, std::vector<PosedMesh>> by_opacity{{1, {}}};
  std::vector<Splat> splats;
};

/// Leaves out bodies that lie beyond the picture, and the outlines of solids so small that those
/// would cover their faces. In a moving shot, a crowd of small solids becomes splats.
BodiesToDraw bodies_to_draw(const Stage& stage, const Shot& shot);

/// Hidden by the frame's depths, which it must have.
void draw_splats(std::span<const Splat> splats, Frame& frame);

}  // namespace octavo
