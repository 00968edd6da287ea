#pragma once

#include <memory>
#include <vector>

#include "core/image.h"
#include "voxels/octree/clip.h"
#include "voxels/octree/labels.h"
#include "voxels/volume/contrast.h"

namespace octavo {

/// What colours a model's voxels have.
struct Look {
  Colour colour = rgb(0xF0E2C8);
  /// On the model's grid. They take the place of `colour`.
  std::shared_ptr<const Labels> labels{};
  /// The planes by which the model was cut. Faces on them are flat, and show the scan's values.
  std::vector<HalfSpace> cuts{};
  Contrast contrast{};

  bool operator==(const Look&) const = default;
};

}  // namespace octavo
