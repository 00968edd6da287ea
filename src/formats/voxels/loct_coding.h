// An octree and its labels as the strings of bytes that a .loct file compresses.
#pragma once

#include <string>
#include <vector>

#include "core/job.h"
#include "voxels/octree/labels.h"
#include "voxels/octree/octree.h"

namespace octavo {

/// One byte for each grey node of a level, in Morton order; bit c stands for child c.
struct ChildMasks {
  std::string black;
  /// Empty at level 1, whose children are voxels.
  std::string grey;
};

/// Entry i is for level i + 1. The last is for a node above the root, whose child 0 the root is.
std::vector<ChildMasks> child_masks(const Octree& octree);

/// The bits that are set.
std::uint64_t count_children(std::string_view masks);

/// Throws Error unless the masks make just so many nodes, all within the grid.
Octree octree_from_masks(const Grid& grid, const std::vector<ChildMasks>& masks,
                         std::uint64_t nodes, Job& job);

/// Pairs of a count and a label, that run through the black voxels in Morton order.
std::string packed_labels(const Octree& octree, const Labels& labels);

/// Throws Error unless they cover the black voxels exactly.
std::vector<LabelRun> unpacked_labels(const Octree& octree, std::string_view packed);

}  // namespace octavo
