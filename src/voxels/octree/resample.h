// Moving an octree's voxels to another grid.
#pragma once

#include "core/job.h"
#include "voxels/octree/octree.h"
#include "voxels/octree/regions.h"

namespace octavo {

/// The least box of the grid's endless lattice that has every voxel centre which the octree could
/// cover after the motion. Throws Error if that is absurdly far from the grid.
VoxelBox covered_box(const Octree& octree, const glm::dmat4& motion, const Grid& grid);

/// That box of the grid's lattice as a grid of its own. Throws Error if it is too large.
Grid grid_of_box(const Grid& grid, const VoxelBox& box);

/// A voxel of `grid` is black if its centre lies in a black voxel of the moved octree. The motion
/// is any affine map of patient space that has an inverse.
Octree resampled(const Octree& octree, const glm::dmat4& motion, const Grid& grid, Job& job);

/// The same on the octree's own lattice, in a grid just large enough for the result.
Octree resampled(const Octree& octree, const glm::dmat4& motion, Job& job);

/// Only the grid is moved, so every voxel survives. Throws Error if the grid becomes unusable.
Octree placed(const Octree& octree, const glm::dmat4& motion);

}  // namespace octavo
