// Union, intersection and difference, each one pass over two sorted lists of codes.
#pragma once

#include "core/job.h"
#include "voxels/octree/octree.h"

namespace octavo {

/// The grid, enlarged if the octree's voxels reach beyond it.
Grid grid_for_union(const Grid& grid, const Octree& second);

/// Both lists are in the same voxel space.
NodeList combined(SetOperation operation, std::span<const LocationCode> first,
                  std::span<const LocationCode> second);

/// The result is on the first's grid, which a union enlarges if the second reaches beyond it. A
/// second on another grid is resampled, with a warning if its voxels are smaller.
Octree combined(SetOperation operation, const Octree& first, const Octree& second, Job& job);

}  // namespace octavo
