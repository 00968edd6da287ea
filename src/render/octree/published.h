#pragma once

#include "render/frame.h"
#include "render/octree/model.h"
#include "render/octree/rasteriser.h"
#include "render/view.h"

namespace octavo {

/// Draws as the paper does: the visible corners of every black node, hidden or not, go from its
/// code to one rasteriser. It keeps its buffers between frames, but nothing in them.
class PublishedRenderer {
 public:
  FrameStats draw(const Model& model, const View& view, Method method, Tuning tuning,
                  const Style& style, Frame& frame);

 private:
  Corners corners_;
  Rasteriser rasteriser_;
};

}  // namespace octavo
