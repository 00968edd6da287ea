#pragma once

#include "render/octree/layer.h"
#include "render/rays/ray_picture.h"
#include "render/shot.h"
#include "render/surface/edge_pixels.h"

namespace octavo {

/// Draws voxels as a smooth surface: where their scan crosses the threshold, or with no scan midway
/// between black and white, with the steps evened out. Cut faces are true planes.
class SurfaceRenderer {
 public:
  /// Draws over the frame, hiding and hidden by its depths, which it must have. Pixels on edges
  /// take the mean of a square of rays, `subsamples` (1, 2 or 4) a side. Depths are those of the
  /// pixels' centres.
  FrameStats draw(const Layer& layer, const Shot& shot, int subsamples, Frame& frame);

 private:
  RayPicture picture_;
  EdgePixels edges_;
};

}  // namespace octavo
