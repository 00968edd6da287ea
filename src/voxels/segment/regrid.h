// Moving voxels and scans to other grids without leaving terraces.
#pragma once

#include "core/extent.h"
#include "voxels/octree/octree.h"
#include "voxels/volume/threshold.h"

namespace octavo {

/// Voxels, and what places their surface between them.
struct Solid {
  const Octree& octree;
  /// On the octree's grid. Where it crosses the threshold at the voxels' border, the surface
  /// follows it. Null if there is none.
  const Volume* scan = nullptr;
  Threshold threshold{};
};

/// Whether every voxel of one is a voxel of the other's endless lattice, along the same axes.
bool share_lattice(const Grid& one, const Grid& other);

/// The voxels of `grid` whose centres lie within the smooth surface, after the motion.
Octree smoothly_resampled(const Solid& solid, const glm::dmat4& motion, const Grid& grid, Job& job);

/// The scan's values after the motion, interpolated, and averaged where the new voxels are larger.
/// Beyond the scan they are those of its nearest voxel.
Volume resampled(const Volume& scan, const glm::dmat4& motion, const Grid& grid, Job& job);

/// The voxels of the grid's endless lattice whose centres may lie in a box of patient space.
VoxelBox box_covering(const Grid& grid, const Extent& extent);

/// A grid along the same axes that covers the box of this one with voxels of another size.
Grid with_spacing(const Grid& grid, const VoxelBox& box, const glm::dvec3& spacing);

/// The same voxels, in a grid that is this box of their own.
Octree reboxed(const Octree& octree, const VoxelBox& box, Job& job);

}  // namespace octavo
