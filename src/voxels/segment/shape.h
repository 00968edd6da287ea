// Making sets of voxels from the top down, so that work is done only where black and white meet.
#pragma once

#include "voxels/octree/block_tree.h"
#include "voxels/volume/threshold.h"

namespace octavo {

/// White or black only if the whole box is.
using FillTest = std::function<Occupancy(const VoxelBox&)>;

/// Adds the blocks of a grey cube, given its least voxel. It may be called on any thread.
using CubeMaker = std::function<void(const glm::ivec3&, BlockTree::Builder&)>;

/// Splits the grid's cube until `fill` settles each part, or it is of `level` and goes to `make`.
/// Throws Error if the result could not be held.
BlockTree grown_from_top(const Grid& grid, int level, const FillTest& fill, const CubeMaker& make);

/// Adds as much of a block as lies in the grid.
void add_within(const Grid& grid, const glm::ivec3& corner, BlockRows rows,
                BlockTree::Builder& builder);

/// A part of a grid that can say what it holds.
struct VoxelShape {
  FillTest fill;
  /// The voxels of the block at a corner. Those beyond the grid do not matter.
  std::function<BlockRows(const glm::ivec3&)> rows;
};

BlockTree rasterised(const Grid& grid, const VoxelShape& shape);
/// The same voxels as `voxels & rasterised(grid, shape)`, but only their own blocks are looked at.
BlockTree within(const BlockTree& voxels, const Grid& grid, const VoxelShape& shape);

VoxelShape box_shape(const VoxelBox& box);
/// It refers to the scan.
VoxelShape range_shape(const Volume& scan, const Threshold& range);

/// The rows of the block at `corner`, by asking of each voxel.
template <class Holds>
BlockRows rows_where(const glm::ivec3& corner, Holds&& holds) {
  BlockRows rows{};
  for_each_place({glm::ivec3(0), glm::ivec3(block_side - 1)}, [&](const glm::ivec3& place) {
    rows[place.z][place.y] |= unsigned{holds(corner + place)} << place.x;
  });
  return rows;
}

/// The bits of a block's row from `first` to `last`, which may lie beyond it.
inline std::uint16_t row_between(int first, int last) {
  const auto below = [](int place) { return (1U << std::clamp(place, 0, block_side)) - 1; };
  return below(last + 1) & ~below(first);
}

}  // namespace octavo
