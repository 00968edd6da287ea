// From a level's chunks to boxes and slices of samples.
#pragma once

#include "voxels/octree/voxel_box.h"
#include "voxels/volume/volume.h"

namespace octavo {

/// The voxels of the chunk at a place, which may reach beyond the level.
inline VoxelBox box_of_chunk(const ChunkedLevel& level, const glm::ivec3& place) {
  return {place * level.chunk_size, (place + 1) * level.chunk_size - 1};
}

/// Calls visit(place) for each chunk that has a voxel of the box, in parallel.
void for_each_chunk(const ChunkedLevel& level, const VoxelBox& box,
                    const std::function<void(const glm::ivec3&)>& visit);

/// Copies the samples that two boxes share. Each box's samples run along rows, then columns, then
/// slices.
void copy_shared(const VoxelBox& from_box, const std::byte* from, const VoxelBox& to_box,
                 std::byte* to, std::size_t sample_bytes);

/// The finest level, slice after slice. It holds one layer of chunks if the budget allows, and
/// otherwise reads them more than once.
ScanStream stream_of_levels(const ScanHeader& header, std::vector<ChunkedLevel> levels);

/// A box of the scan, which must lie within it.
ScanStream cropped(const ScanStream& scan, const VoxelBox& box);

}  // namespace octavo
