#include "voxels/octree/block.h"

#include <cstring>

namespace octavo {
namespace {

/// In row order, the brick whose least voxel within the block is `corner`.
Brick rows_at(const BlockRows& block, const glm::ivec3& corner) {
  Brick cells = 0;
  for (int z = 0; z < 4; ++z) {
    std::uint64_t four_rows = 0;
    std::memcpy(&four_rows, &block[corner.z + z][corner.y], sizeof four_rows);
    cells |= (four_rows >> corner.x & 0x000F000F000F000F) << 4 * z;
  }
  return cells;
}

/// The nodes that make up each of the 256 contents of a node of level 1, as the first child of the
/// root. Copying all eight places, however many are used, saves a mispredicted loop.
struct Pattern {
  std::array<LocationCode, 8> nodes{};
  std::size_t count = 0;
};
constexpr std::array<Pattern, 256> patterns = [] {
  std::array<Pattern, 256> table{};
  for (unsigned voxels = 1; voxels < 255; ++voxels) {
    Pattern& pattern = table[voxels];
    for_each_bit(voxels, [&](int voxel) { pattern.nodes[pattern.count++] = {Morton(voxel), 0}; });
  }
  table[255] = {{LocationCode(0, 1)}, 1};
  return table;
}();

/// These return the end of the nodes that they wrote, and may write over the 8 places after it.
LocationCode* write_brick(Brick cells, Morton first, LocationCode* out) {
  *out = {first, 2};
  if (cells == full_brick) return out + 1;
  for (int child = 0; child < 8; ++child) {
    const Pattern& pattern = patterns[child_cells(cells, child)];
    const Morton child_first = first + child * voxels_at_level(1);
    for (int i = 0; i < 8; ++i) out[i] = pattern.nodes[i].moved_by(child_first);
    out += pattern.count;
  }
  return out;
}

LocationCode* write_block(const BlockBricks& bricks, Morton first, LocationCode* out) {
  Brick full = 0;
  Brick occupied = 0;
  for (int i = 0; i < 64; ++i) {
    full |= Brick{bricks[i] == full_brick} << i;
    occupied |= Brick{bricks[i] != 0} << i;
  }
  *out = {first, block_level};
  if (full == full_brick) return out + 1;
  for_each_bit(occupied, [&](int i) {
    const Morton brick_first = first + i * voxels_at_level(2);
    if (child_cells(full, i / 8) != 0xFF) {
      out = write_brick(bricks[i], brick_first, out);
    } else if (i % 8 == 0) {
      *out++ = {brick_first, 3};
    }
  });
  return out;
}

}  // namespace

BlockBricks bricks_of(const BlockRows& rows) {
  BlockBricks bricks;
  for (int i = 0; i < 64; ++i) bricks[i] = rows_at(rows, 4 * cell_place(i));
  for (Brick& brick : bricks) brick = from_row_order(brick);
  return bricks;
}

void add_to_rows(Brick cells, const glm::ivec3& corner, BlockRows& rows) {
  static_assert(std::endian::native == std::endian::little);
  cells = to_row_order(cells);
  for (int z = 0; z < 4; ++z) {
    // The four rows of one z lie 16 bits apart, as they do in a block.
    std::uint64_t four_rows = 0;
    std::uint16_t* first = &rows[corner.z + z][corner.y];
    std::memcpy(&four_rows, first, sizeof four_rows);
    four_rows |= (cells >> 4 * z & 0x000F000F000F000F) << corner.x;
    std::memcpy(first, &four_rows, sizeof four_rows);
  }
}

BlockRows rows_of(const BlockBricks& bricks) {
  BlockRows rows{};
  for (int i = 0; i < 64; ++i) {
    if (bricks[i] != 0) add_to_rows(bricks[i], 4 * cell_place(i), rows);
  }
  return rows;
}

std::span<const LocationCode> nodes_of(const BlockBricks& block, Morton first, BlockNodes& room) {
  return {room.data(), write_block(block, first, room.data())};
}

}  // namespace octavo
