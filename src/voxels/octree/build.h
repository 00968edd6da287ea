// From a scan to the octree of the voxels within a threshold.
#pragma once

#include <atomic>
#include <mutex>

#include "core/job.h"
#include "voxels/octree/octree.h"
#include "voxels/volume/threshold.h"
#include "voxels/volume/volume.h"

namespace octavo {

/// Takes a scan window by window, in any order. A window is a box of the scan that begins at the
/// corner of a block, and shares no block with another.
class OctreeBuilder {
 public:
  /// The job is told how much of `voxels` has come.
  OctreeBuilder(const ScanHeader& header, const Threshold& threshold, std::uint64_t voxels,
                Job& job);

  void add(const VoxelBox& window, std::span<const std::byte> samples);
  /// It is made of blocks if it has more than most_nodes_to_list().
  [[nodiscard]] Octree finish();

 private:
  /// The black nodes of a row of blocks, one block after another.
  struct Band {
    std::vector<LocationCode> nodes;
    std::vector<std::size_t> block_ends;
  };

  [[nodiscard]] std::vector<BlockRows> select_band(const std::byte* first_row,
                                                   const glm::ivec3& size,
                                                   std::size_t slice_bytes) const;
  void list_band(const std::vector<BlockRows>& blocks, glm::ivec3 corner);
  void keep_blocks(const std::vector<BlockRows>& blocks, glm::ivec3 corner);

  ScanHeader header_;
  SampleSelector selector_;
  double voxels_;
  Job& job_;
  std::mutex mutex_;
  std::vector<Band> bands_;
  /// Those that came once the list was full.
  BlockTree::Builder blocks_;
  std::atomic<std::uint64_t> voxels_done_ = 0;
  std::atomic<std::size_t> node_count_ = 0;
};

Octree build_octree(const Volume& volume, const Threshold& threshold, Job& job);

/// The same from a stream, with only one slab of 16 slices in memory at a time.
Octree build_octree(const ScanStream& stream, const Threshold& threshold, Job& job);

}  // namespace octavo
