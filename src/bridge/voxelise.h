// From triangles, segments and points straight to an octree, with no dense grid.
#pragma once

#include "core/job.h"
#include "core/mixed_mesh.h"
#include "core/names.h"
#include "voxels/octree/octree.h"

namespace octavo {

enum class Fill {
  /// The voxels whose centres a solid winds round. A centre exactly on a face counts as lying a
  /// little further along +x, +y and +z, so solids that abut share no voxel and leave no gap.
  solid,
  /// The voxels that the solids' faces pass through, as for sheets. A face on the boundary between
  /// two voxels takes the one on its inner side.
  shell,
};

inline constexpr Names<Fill, 2> fill_names{{{"solid", Fill::solid}, {"shell", Fill::shell}}};

/// Cubic voxels, 2^depth of them along the longest side of the mesh's box, from its least corner.
/// Where the box has no thickness, it runs through the centres of one layer. Throws UsageError
/// unless the depth is from 0 to max_depth, and Error if the mesh is empty.
Grid grid_round(const Mesh& mesh, int depth);

/// The grid may be any, such as a scan's; what lies outside it is left out. Sheets, wires and
/// points take the voxels that they pass through. Overlapping solids are united, and a crack in a
/// solid leaves no streak. Throws Error if there would be more than max_nodes, and Cancelled.
Octree voxelise(const MixedMesh& shape, const Grid& grid, Fill fill, Job& job);

inline Octree voxelise(const MixedMesh& shape, int depth, Fill fill, Job& job) {
  return voxelise(shape, grid_round(shape.mesh, depth), fill, job);
}

}  // namespace octavo
