// Octrees are built a block of 16x16x16 voxels at a time.
#pragma once

#include <array>
#include <span>

#include "voxels/octree/brick.h"

namespace octavo {

inline constexpr int block_level = 4;
inline constexpr int block_side = 1 << block_level;

/// A block's voxels: for each slice and row, one bit a column.
using BlockRows = std::array<std::array<std::uint16_t, block_side>, block_side>;

/// The same as 64 bricks, in Morton order.
using BlockBricks = std::array<Brick, 64>;

inline constexpr BlockBricks white_block{};
inline constexpr BlockBricks black_block = [] {
  BlockBricks bricks{};
  bricks.fill(full_brick);
  return bricks;
}();

BlockBricks bricks_of(const BlockRows& rows);
BlockRows rows_of(const BlockBricks& bricks);

/// Adds a brick's voxels to rows. `corner` is its least voxel among them.
void add_to_rows(Brick cells, const glm::ivec3& corner, BlockRows& rows);

/// Room for the nodes of any block.
using BlockNodes = std::array<LocationCode, voxels_at_level(block_level) + 8>;

/// The black nodes of the block that begins at `first`, sorted and merged. They lie in `room`.
std::span<const LocationCode> nodes_of(const BlockBricks& block, Morton first, BlockNodes& room);

}  // namespace octavo
