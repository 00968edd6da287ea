// Growing and shrinking. Distances are between voxels' centres, in millimetres, and include the
// limit. Results stay on their grid. Each throws Error for a distance beyond its limit.
#pragma once

#include "voxels/octree/octree.h"
#include "voxels/segment/kernel.h"

namespace octavo {

/// The limits of a distance, in voxels.
inline constexpr int max_margin_voxels = 256;
inline constexpr int max_smoothing_voxels = 32;

/// What lies beyond the grid. Nothing is known beyond a scan, so its edge is no surface.
enum class Beyond { unknown, empty };

/// Each voxel, moved by each offset.
BlockTree dilated(const BlockTree& voxels, const Grid& grid, const Kernel& kernel);
/// The voxels from which no offset leads to a white one.
BlockTree eroded(const BlockTree& voxels, const Grid& grid, const Kernel& kernel, Beyond beyond);

Octree dilated(const Octree& octree, double distance);
Octree eroded(const Octree& octree, double distance, Beyond beyond);

/// A median filter: the voxels that have more black than white within the distance.
Octree smoothed(const Octree& octree, double distance);

}  // namespace octavo
