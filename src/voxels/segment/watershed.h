// Growing from seeds: the watershed from markers of Meyer, "Topographic distance and watershed
// lines" (1994).
#pragma once

#include "core/job.h"
#include "core/names.h"
#include "voxels/octree/block_tree.h"
#include "voxels/volume/volume.h"

namespace octavo {

/// Where seeds meet. They take all else first.
enum class Frontier {
  /// As in the joints between bones.
  dark,
  bright,
  /// Where the values change most quickly.
  edges,
};

inline constexpr Names<Frontier, 3> frontier_names{
    {{"dark", Frontier::dark}, {"bright", Frontier::bright}, {"edges", Frontier::edges}}};

inline constexpr std::size_t max_seeds = 254;

/// Shares the region's voxels among the seeds, and returns the part of each. Voxels that are not
/// joined to a seed go to none. Where seeds overlap, the later one counts. It needs two bytes a
/// voxel, but only in the region's own blocks.
std::vector<BlockTree> grown_from_seeds(const Volume& scan, const BlockTree& region,
                                        std::span<const BlockTree> seeds, Frontier frontier,
                                        Job& job);

}  // namespace octavo
