// Reading a scan that is too large for memory: a box at a time, or window by window.
#pragma once

#include <optional>

#include "voxels/octree/clip.h"
#include "voxels/paged/scan_pages.h"
#include "voxels/volume/region_of_interest.h"
#include "voxels/volume/threshold.h"

namespace octavo {

/// The same values from their first slice, at full resolution even if they are an overview. The job
/// must outlive the stream.
ScanStream full_stream_of(const Volume& scan, Job& job);

/// Whether a scan should stay in its files: it takes over two thirds of the budget for memory.
bool is_too_large(const ScanHeader& header);

/// A copy of at most 256³ voxels, and at least twice as coarse. It is one of the stream's levels,
/// or if none is small enough the coarsest is reduced.
Volume read_overview(ScanStream stream, Job& job);

Grid level_grid(const PagedScan& scan, int level);

/// How many of the finest voxels make one of a coarser grid's, along the axis that has most.
int reduction_of(const PagedScan& scan, const Grid& coarser);

/// A box of one level, which must lie within it, as a scan of its own in the same place. It is
/// nothing only if `fetch` allows no read, and a chunk is not resident.
std::optional<Volume> read_box(const PagedScan& scan, int level, const VoxelBox& box, Fetch fetch);

/// The same of the finest level, even if that can be read only in order. Throws Error, with advice,
/// if it would take more than a third of the memory.
Volume read_finest(const PagedScan& scan, const VoxelBox& box, Job& job);
bool fits_in_memory(const PagedScan& scan, const VoxelBox& box);

/// The value of the finest level's voxel, or between its voxels at a place given in indices; NaN
/// outside it. Nothing if the scan can be read only in order, or `fetch` allows no read.
std::optional<double> finest_value(const PagedScan& scan, const glm::dvec3& index, Fetch fetch);

/// As for a scan in memory; nothing as for finest_value.
std::optional<std::vector<ProfilePoint>> profile_along(const PagedScan& scan,
                                                       const glm::dvec3& from, const glm::dvec3& to,
                                                       Fetch fetch);

/// The voxels of the box that lie within the threshold, and perhaps more that share a block with
/// them. Only that part of the scan is read.
Octree build_octree(const PagedScan& scan, const VoxelBox& box, const Threshold& threshold,
                    Job& job);

/// The octree's grid must be the size of the scan's.
RegionValues value_statistics(const Octree& octree, const PagedScan& scan, Job& job);

/// The least box of whole blocks that holds the box, but no more than the grid.
VoxelBox in_whole_blocks(const VoxelBox& box, const Grid& grid);

/// The voxels of such a box, on a grid that is just that box.
Octree part_in(const Octree& octree, const VoxelBox& box);

}  // namespace octavo
