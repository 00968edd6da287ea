// Objects whose scans are too large for memory. Such a scan is held as an overview, and its voxels
// begin on the overview's grid: there they merely stand for all that lies within their threshold
// and their cuts. Whatever measures, edits or saves them first takes them to full resolution.
#pragma once

#include "core/extent.h"
#include "core/job.h"
#include "scene/object.h"
#include "voxels/volume/region_of_interest.h"

namespace octavo {

/// Whether the voxels lie on an overview's grid.
bool is_overview(const VoxelObject& voxels);

/// Their scan, unless it is an overview and they are finer.
std::shared_ptr<const Volume> values_on_grid(const VoxelObject& voxels);

/// The grid that they have, or will have at full resolution.
const Grid& full_grid_of(const VoxelObject& voxels);

/// Chosen afresh from their scan, within their cuts, on the grid that they have.
VoxelObject chosen_again(VoxelObject voxels, const Threshold& threshold, Job& job);

/// Only as much of the scan is read as the cuts leave. What is no overview stays as it is.
VoxelObject at_full_resolution(VoxelObject voxels, Job& job);
Object at_full_resolution(Object object, Job& job);

/// The scan itself, or if it is an overview just those of the original's voxels that lie in or
/// beside a box of patient space. Throws Error if they do not fit in memory.
Volume values_round(const Volume& scan, const Extent& extent, Job& job);

/// Of a scan's values at full resolution, within voxels that lie on that grid.
RegionValues full_value_statistics(const Octree& octree, const Volume& scan, Job& job);

/// That of the voxel at a point, at full resolution; nothing outside the scan.
std::optional<double> full_value_at(const Volume& scan, const glm::dvec3& point, Job& job);

}  // namespace octavo
