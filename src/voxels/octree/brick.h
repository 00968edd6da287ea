// A brick is a 4x4x4 block of cells in one 64-bit word, in Morton order: byte c is child c, and
// its bit g is grandchild g.
#pragma once

#include <array>
#include <bit>
#include <cstdint>

#include "voxels/octree/location_code.h"

namespace octavo {

using Brick = std::uint64_t;

inline constexpr Brick full_brick = ~Brick{0};

/// Where a cell lies in its brick: 0 to 3 along each axis.
inline glm::ivec3 cell_place(int cell) {
  return 2 * octant(cell / 8) + octant(cell % 8);
}

/// The cells whose number has this bit (0 to 5) clear.
constexpr Brick cells_without(int bit) {
  constexpr std::array<Brick, 6> masks{0x5555555555555555, 0x3333333333333333, 0x0F0F0F0F0F0F0F0F,
                                       0x00FF00FF00FF00FF, 0x0000FFFF0000FFFF, 0x00000000FFFFFFFF};
  return masks[bit];
}

/// Renumbers the cells by exchanging two bits of their numbers; `low` is below `high`.
constexpr Brick exchange_number_bits(Brick cells, int low, int high) {
  const int distance = (1 << high) - (1 << low);
  const Brick moved = (cells ^ cells >> distance) & ~cells_without(low) & cells_without(high);
  return cells ^ moved ^ moved << distance;
}

/// In row order, cell (x, y, z) has the number x + 4z + 16y, so a step along an axis is one
/// addition.
inline constexpr std::array<int, 3> row_order_strides{1, 16, 4};

constexpr Brick from_row_order(Brick cells) {
  // The bits of a number go from y1 y0 z1 z0 x1 x0 to x1 y1 z1 x0 y0 z0.
  return exchange_number_bits(exchange_number_bits(exchange_number_bits(cells, 0, 2), 1, 5), 1, 4);
}

constexpr Brick to_row_order(Brick cells) {
  return exchange_number_bits(exchange_number_bits(exchange_number_bits(cells, 1, 4), 1, 5), 0, 2);
}

/// Moves each cell n to n ^ flips.
constexpr Brick flip_cells(Brick cells, int flips) {
  for (int bit = 0; bit < 6; ++bit) {
    if ((flips >> bit & 1) == 0) continue;
    const Brick lower = cells_without(bit);
    cells = (cells & lower) << (1 << bit) | (cells >> (1 << bit) & lower);
  }
  return cells;
}

/// The cells that share a face with an empty cell of the same brick.
constexpr Brick beside_white(Brick cells) {
  Brick beside = 0;
  for (int bit = 0; bit < 3; ++bit) {
    // Along an axis, places 0 and 1, and 2 and 3, differ in the low bit. 1 and 2 differ in both.
    const Brick place_1 = ~cells_without(bit) & cells_without(bit + 3);
    const int from_1_to_2 = 7 << bit;
    beside |= flip_cells(~cells, 1 << bit) | (~cells & place_1) << from_1_to_2 |
              (~cells >> from_1_to_2 & place_1);
  }
  return cells & beside;
}

/// How many of the cells come before this one.
constexpr int rank_of(Brick cells, unsigned cell) {
  return std::popcount(cells & ((Brick{1} << cell) - 1));
}

constexpr unsigned child_cells(Brick cells, int child) {
  return cells >> 8 * child & 0xFF;
}

/// Bit c is set if child c has any cell.
constexpr unsigned occupied_children(Brick cells) {
  constexpr Brick low_bits = 0x7F7F7F7F7F7F7F7F;
  const Brick top_bits = (((cells & low_bits) + low_bits) | cells) & ~low_bits;
  return top_bits * 0x0002040810204081 >> 56;
}

/// Calls visit(n) for each set bit n, lowest first.
template <class Visit>
constexpr void for_each_bit(std::uint64_t bits, Visit&& visit) {
  for (; bits != 0; bits &= bits - 1) visit(std::countr_zero(bits));
}

}  // namespace octavo
