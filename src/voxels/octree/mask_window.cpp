// A renderer asks these questions of every brick that it meets, so they are compiled for each
// instruction set: most of their work is counting and moving bits.
#include "voxels/octree/mask_window.h"

#include <cstring>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "voxels/octree/mask_window.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace octavo::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;
namespace {

/// The cells of a brick that lie before each place (0 to 4) along each axis.
constexpr auto cells_before = [] {
  std::array<std::array<Brick, 5>, 3> masks{};
  for (int axis = 0; axis < 3; ++axis) {
    for (int cell = 0; cell < 64; ++cell) {
      for (int end = gather_bits(cell >> (2 - axis)) + 1; end < 5; ++end)
        masks[axis][end] |= Brick{1} << cell;
    }
  }
  return masks;
}();

/// The 4x4x4 bricks of a window, with y counting fastest and x slowest.
using WindowBricks = std::array<Brick, 64>;

constexpr int slot_of(int x, int y, int z) {
  return 16 * x + 4 * z + y;
}

constexpr auto slots_of_cells = [] {
  std::array<std::uint8_t, 64> slots{};
  for (int cell = 0; cell < 64; ++cell)
    slots[cell] = slot_of(gather_bits(cell >> 2), gather_bits(cell >> 1), gather_bits(cell));
  return slots;
}();

/// Calls visit(block, cells, shift) for each block that a window meets: its least voxel, its bricks
/// that lie in the window, and what to add to their slots.
template <class Visit>
HWY_INLINE void for_each_block(const glm::ivec3& least, Visit visit) {
  const glm::ivec3 first = (least & (block_side - 1)) / 4;
  for (int digit = 0; digit < 8; ++digit) {
    const glm::ivec3 side = octant(digit);
    Brick cells = full_brick;
    for (int axis = 0; axis < 3; ++axis)
      cells &= cells_before[axis][first[axis]] ^ (side[axis] == 0 ? full_brick : 0);
    const glm::ivec3 shift = 4 * side - first;
    if (cells != 0)
      visit((least & -block_side) + block_side * side, cells, slot_of(shift.x, shift.y, shift.z));
  }
}

/// In row order, a brick's four rows of one z lie 16 bits apart, as they do in a window. So a
/// window's layer is four words, each made of the same layer of four bricks.
HWY_INLINE void lay_in_rows(const WindowBricks& bricks, BlockRows& rows) {
  static_assert(std::endian::native == std::endian::little);
  constexpr hn::CappedTag<Brick, 4> words;
  constexpr int lanes = hn::MaxLanes(words);
  const auto exchanged = [&](auto cells, int low, int high) HWY_ATTR {
    const int distance = (1 << high) - (1 << low);
    const auto moved = (cells ^ hn::ShiftRightSame(cells, distance)) &
                       hn::Set(words, ~cells_without(low) & cells_without(high));
    return cells ^ moved ^ hn::ShiftLeftSame(moved, distance);
  };
  for (int first = 0; first < 16; first += lanes) {
    std::array<hn::Vec<decltype(words)>, 4> along_x;
    // As to_row_order does.
    for (int x = 0; x < 4; ++x)
      along_x[x] = exchanged(
          exchanged(exchanged(hn::LoadU(words, &bricks[16 * x + first]), 1, 4), 1, 5), 0, 2);
    for (int z = 0; z < 4; ++z) {
      auto layer = hn::Zero(words);
      for (int x = 0; x < 4; ++x)
        layer |= hn::ShiftLeftSame(
            hn::ShiftRightSame(along_x[x], 4 * z) & hn::Set(words, 0x000F000F000F000F), 4 * x);
      std::memcpy(&rows[first / 4 * 4 + z][first % 4 * 4], &layer, lanes * sizeof(Brick));
    }
  }
}

}  // namespace

/// The box is measured from the entry's least voxel.
bool entry_touches(const MaskTree& tree, MaskTree::Entry entry, const glm::ivec3& least,
                   const glm::ivec3& greatest, int level) {
  const int cell_level = entry.level() - 2;
  Brick met = tree.cells(entry);
  Brick within = met;
  for (int axis = 0; axis < 3; ++axis) {
    const auto before = [&](int place) HWY_ATTR {
      return cells_before[axis][std::clamp(place >> cell_level, 0, 4)];
    };
    const int side = 1 << cell_level;
    met &= before(greatest[axis] + side) & ~before(least[axis]);
    within &= before(greatest[axis] + 1) & ~before(least[axis] + side - 1);
  }
  if (within != 0 || (met != 0 && (cell_level <= level || entry.black()))) return true;
  for (; met != 0; met &= met - 1) {
    const int cell = std::countr_zero(met);
    const glm::ivec3 corner = cell_place(cell) << cell_level;
    if (entry_touches(tree, tree.child(entry, cell), least - corner, greatest - corner, level))
      return true;
  }
  return false;
}

HWY_FLATTEN void copy_window(const MaskTree& tree, const glm::ivec3& least, BlockRows& rows) {
  WindowBricks bricks{};
  for_each_block(least, [&](const glm::ivec3& block, Brick cells, int shift) HWY_ATTR {
    if (smallest(block) < 0 || largest(block) >= max_grid_side) return;
    const std::optional<MaskTree::Entry> entry = tree.entry_around(encode(block), 1);
    if (!entry) return;
    for_each_bit(tree.cells(*entry) & cells, [&](int cell) HWY_ATTR {
      bricks[slots_of_cells[cell] + shift] = tree.cells(tree.child(*entry, cell));
    });
  });
  lay_in_rows(bricks, rows);
}

std::optional<MaskWindow> copy_differences(const BlockTree& one, const BlockTree& other,
                                           const glm::ivec3& least) {
  WindowBricks bricks{};
  Brick any = 0;
  for_each_block(least, [&](const glm::ivec3& block, Brick cells, int shift) HWY_ATTR {
    const BlockBricks& first = one.bricks(block);
    const BlockBricks& second = other.bricks(block);
    for (; cells != 0 && &first != &second; cells &= cells - 1) {
      const int cell = std::countr_zero(cells);
      any |= bricks[slots_of_cells[cell] + shift] = first[cell] ^ second[cell];
    }
  });
  if (any == 0) return std::nullopt;
  MaskWindow window;
  lay_in_rows(bricks, window.rows);
  return window;
}

}  // namespace octavo::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace octavo {

HWY_EXPORT(entry_touches);
HWY_EXPORT(copy_window);
HWY_EXPORT(copy_differences);

bool touches_black(const MaskTree& tree, const glm::ivec3& least, const glm::ivec3& greatest,
                   int level) {
  return HWY_DYNAMIC_DISPATCH(entry_touches)(tree, tree.root(), least, greatest, level);
}

MaskWindow::MaskWindow(const MaskTree& tree, const glm::ivec3& least) {
  HWY_DYNAMIC_DISPATCH(copy_window)(tree, least, rows);
}

std::optional<MaskWindow> differences(const BlockTree& one, const BlockTree& other,
                                      const glm::ivec3& least) {
  return HWY_DYNAMIC_DISPATCH(copy_differences)(one, other, least);
}

MaskWindow MaskWindow::grown_along(int axis) const {
  MaskWindow grown = *this;
  for (int z = 0; z < side; ++z) {
    for (int y = 0; y < side; ++y) {
      if (axis == 0) grown.rows[z][y] |= rows[z][y] << 1 | rows[z][y] >> 1;
      if (axis == 1)
        grown.rows[z][y] |= rows[z][std::max(y - 1, 0)] | rows[z][std::min(y + 1, side - 1)];
      if (axis == 2)
        grown.rows[z][y] |= rows[std::max(z - 1, 0)][y] | rows[std::min(z + 1, side - 1)][y];
    }
  }
  return grown;
}

}  // namespace octavo
#endif
