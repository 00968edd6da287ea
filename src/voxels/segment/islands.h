// Islands are the connected parts of the black voxels. Cavities are those of the white ones that
// do not reach the grid's edge. Both are joined by faces.
#pragma once

#include "core/job.h"
#include "voxels/octree/octree.h"

namespace octavo {

struct Cavities {
  Octree voxels;
  std::size_t count = 0;
};

Cavities cavities_of(const Octree& octree, Job& job);

/// With its cavities filled.
Octree solidified(const Octree& octree, Job& job);

/// With the holes of each slice across this axis filled, even if they open into other slices.
Octree solidified_by_slice(const Octree& octree, int axis, Job& job);

/// Without the islands of less than this many cubic millimetres.
Octree without_small_islands(const Octree& octree, double least_volume, Job& job);

/// Those of that volume or more, the largest first.
std::vector<Octree> islands_of(const Octree& octree, double least_volume, Job& job);

}  // namespace octavo
