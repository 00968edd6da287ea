#pragma once

#include <array>
#include <cstdint>

#include "octree/octree.h"

namespace octavo {

struct Measures {
  std::uint64_t voxels = 0;
  double volume_mm3 = 0;
  /// The mean of the voxels' centres in patient space; the grid's centre if there are none.
  glm::dvec3 centroid_mm{0};
  std::array<std::uint64_t, max_depth + 1> nodes_at_level{};
};

Measures measure(const Octree& octree);

/// The distance in millimetres from a point in patient space within which all black nodes lie.
/// It errs upwards by a few voxels.
double reach_from(const Octree& octree, const glm::dvec3& point);

}  // namespace octavo
