#pragma once

#include "render/octree/model.h"
#include "render/rays/ray_picture.h"
#include "render/shot.h"
#include "render/volume/volume_index.h"
#include "render/volume/volume_look.h"

namespace octavo {

/// A scan's values as they are shown in 3D.
struct VolumeLayer {
  std::shared_ptr<const Volume> scan;
  std::shared_ptr<const VolumeIndex> ranges;
  VolumeLook look{};
  /// On the scan's grid. If there is one, only its voxels and those that touch them are shown.
  std::shared_ptr<const Model> mask{};
  std::vector<HalfSpace> cuts{};
  /// Moves the scan and the cuts in patient space.
  glm::dmat4 pose{1};
  /// If the scan is an overview, what the mask is a coarse copy of; null if it is no copy.
  std::shared_ptr<const Model> fine_mask{};
  /// Round a piece of a larger scan. They end rays as cuts do, but lay nothing bare.
  std::vector<HalfSpace> walls{};

  bool operator==(const VolumeLayer&) const = default;
};

/// How finely a volume is sampled.
struct Sampling {
  /// There is one ray for each square of this many pixels a side.
  int pixels_apart = 1;
  /// The longest step along a ray, in voxels.
  float step = 0.15F;
  /// Steps share one normal until they make up this share of a pixel.
  float weight_per_normal = 0;
  /// A brick that can be out by less than this share of white is taken to be uniform.
  float tolerance = 0;
  /// A ray ends when less than this share of the light behind could pass.
  float cutoff = 1e-4F;
  /// Whether the scan is read at half its resolution.
  bool halved = false;
};

Sampling sampling_for(const VolumeLayer& layer, const Shot& shot);

/// Casts rays through a scan brick by brick, as its min/max octree is walked. Values are
/// interpolated linearly between voxel centres, and outside the box of those there is nothing.
class VolumeRenderer {
 public:
  /// Draws over the frame, which must be of the shot's size. If it has depths, rays stop at them,
  /// and they become those at which the look's share of the light has been stopped.
  FrameStats draw(const VolumeLayer& whole, const Shot& shot, const Sampling& sampling,
                  Frame& frame);
  FrameStats draw(const VolumeLayer& layer, const Shot& shot, Frame& frame) {
    return draw(layer, shot, sampling_for(layer, shot), frame);
  }

 private:
  RayPicture picture_;
};

/// The depth of what a pixel shows: where half the light has been stopped, or for MIP and MinIP
/// where the value is found. Nothing for other projections, or if the ray meets too little.
std::optional<double> pick(const VolumeLayer& layer, const Shot& shot, const glm::ivec2& pixel);

}  // namespace octavo
