// How well two segments agree. Distances are between voxels' centres, in millimetres.
#pragma once

#include "core/job.h"
#include "voxels/octree/octree.h"

namespace octavo {

struct Agreement {
  /// Twice the shared volume, over the sum of the two.
  double dice = 0;
  /// The furthest that any voxel of either lies from the other.
  double hausdorff = 0;
  /// Of the distances from the surface voxels of each to those of the other, taken together.
  double mean_surface_distance = 0;
  double surface_distance_95 = 0;
};

/// Neither may be empty. On different grids, Dice's coefficient is counted on the finer one.
Agreement agreement_of(const Octree& one, const Octree& other, Job& job);

}  // namespace octavo
