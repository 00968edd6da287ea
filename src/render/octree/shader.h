#pragma once

#include "render/octree/model.h"
#include "render/octree/tile.h"
#include "render/octree/tint.h"
#include "render/view.h"

namespace octavo {

/// Colours tiles into a frame. Every CPU renderer ends here, so their pictures differ only where
/// they see different voxels. It refers to its arguments, which must outlive it.
struct Shader {
  /// Sizes the frame.
  Shader(const Model& model_to_draw, const View& its_view, const Style& its_style, Frame& target);

  /// Different tiles may be shaded at once.
  void shade(const Tile& tile) const;

  const Model& model;
  const View& view;
  const Style& style;
  Frame& frame;
  Tint tint;
};

}  // namespace octavo
