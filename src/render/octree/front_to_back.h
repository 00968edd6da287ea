#pragma once

#include <optional>

#include "render/frame.h"
#include "render/octree/model.h"
#include "render/view.h"
#include "voxels/transform/basis.h"

namespace octavo {

/// Draws the model by walking its tree from the nearest node to the farthest, skipping all that
/// is hidden. The two methods share everything but the step from a node's place to its children's.
FrameStats draw_front_to_back(const Model& model, const View& view, Method method,
                              const Style& style, Frame& frame);

struct Pick {
  glm::ivec3 voxel;
  glm::dvec3 point;  ///< where the ray enters the voxel, in voxel space
};

/// What one pixel of the view sees.
std::optional<Pick> pick(const Model& model, const View& view, const glm::ivec2& pixel);

}  // namespace octavo
