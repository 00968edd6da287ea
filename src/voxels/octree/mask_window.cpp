#include "voxels/octree/mask_window.h"

namespace octavo {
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

/// The box is measured from the entry's least voxel.
bool entry_touches(const MaskTree& tree, MaskTree::Entry entry, const glm::ivec3& least,
                   const glm::ivec3& greatest, int level) {
  const int cell_level = entry.level() - 2;
  Brick met = tree.cells(entry);
  Brick within = met;
  for (int axis = 0; axis < 3; ++axis) {
    const auto before = [&](int place) {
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

/// Those of a block's bricks that lie in the window which begins at `least`.
Brick bricks_in_window(const glm::ivec3& block, const glm::ivec3& least) {
  Brick shared = full_brick;
  for (int axis = 0; axis < 3; ++axis) {
    const int first = (least[axis] - block[axis]) / 4;
    shared &= cells_before[axis][std::clamp(first + 4, 0, 4)] &
              ~cells_before[axis][std::clamp(first, 0, 4)];
  }
  return shared;
}

void copy_block(const MaskTree& tree, const glm::ivec3& block, const glm::ivec3& least,
                MaskWindow& window) {
  if (smallest(block) < 0 || largest(block) >= max_grid_side) return;
  const std::optional<MaskTree::Entry> entry = tree.entry_around(encode(block), 1);
  if (!entry) return;
  tree.prefetch_bricks(*entry);
  for_each_bit(tree.cells(*entry) & bricks_in_window(block, least), [&](int cell) {
    add_to_rows(tree.cells(tree.child(*entry, cell)), block - least + 4 * cell_place(cell),
                window.rows);
  });
}

}  // namespace

bool touches_black(const MaskTree& tree, const glm::ivec3& least, const glm::ivec3& greatest,
                   int level) {
  return entry_touches(tree, tree.root(), least, greatest, level);
}

MaskWindow::MaskWindow(const MaskTree& tree, const glm::ivec3& least) {
  for (int digit = 0; digit < 8; ++digit)
    copy_block(tree, (least & -side) + side * octant(digit), least, *this);
}

std::optional<MaskWindow> differences(const BlockTree& one, const BlockTree& other,
                                      const glm::ivec3& least) {
  std::optional<MaskWindow> window;
  for (int digit = 0; digit < 8; ++digit) {
    const glm::ivec3 block = (least & -block_side) + block_side * octant(digit);
    const BlockBricks& first = one.bricks(block);
    const BlockBricks& second = other.bricks(block);
    if (&first == &second) continue;
    for_each_bit(bricks_in_window(block, least), [&](int cell) {
      if (first[cell] == second[cell]) return;
      add_to_rows(first[cell] ^ second[cell], block - least + 4 * cell_place(cell),
                  (window ? *window : window.emplace()).rows);
    });
  }
  return window;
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
