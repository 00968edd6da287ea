#pragma once

#include <span>

#include "render/octree/model.h"
#include "voxels/octree/clip.h"
#include "voxels/volume/threshold.h"

namespace octavo {

/// Makes models quickly enough to follow a dragged threshold, from every nth voxel of a large scan.
class ThresholdPreview {
 public:
  explicit ThresholdPreview(const std::shared_ptr<const Volume>& scan);

  [[nodiscard]] std::shared_ptr<const Model> model(const Threshold& threshold,
                                                   std::span<const HalfSpace> cuts) const;

 private:
  std::shared_ptr<const Volume> scan_;
};

}  // namespace octavo
