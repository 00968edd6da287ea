// The chunks of a .vox file, and where its scene graph puts each model.
#pragma once

#include <string_view>
#include <vector>

#include "core/geometry.h"
#include "core/image.h"

namespace octavo {

struct VoxModel {
  glm::ivec3 size{0};
  /// Four bytes each: x, y, z and a number in the palette.
  std::string_view cells;
};

struct VoxPlacement {
  VoxModel model;
  /// From a cell of the model to one of the scene.
  glm::dmat4 to_scene{1};
};

struct VoxScene {
  /// In the order in which they are drawn, without the hidden ones.
  std::vector<VoxPlacement> placements;
  /// Of 256 colours, by their number.
  std::vector<Colour> palette;
};

/// The scene at a frame of its animation. It refers to `file`. Throws Error.
VoxScene read_vox_scene(std::string_view file, int frame);

}  // namespace octavo
