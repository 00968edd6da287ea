#pragma once

#include <bit>
#include <cstdint>
#include <vector>

#include "core/memory.h"
#include "voxels/octree/brick.h"
#include "voxels/octree/octree.h"

namespace octavo {

/// An index for walking an octree from the top. Each entry covers two levels: it tells which of
/// a cube's 4x4x4 cells hold anything. In tier 0 the cells are voxels, in tier 1 they are entries
/// of tier 0, and so on. Wholly black cubes are not stored: they all share entry 0 of their tier.
class MaskTree {
 public:
  struct Entry {
    int tier = 0;
    std::uint32_t index = 0;

    [[nodiscard]] int level() const { return 2 * tier + 2; }
    [[nodiscard]] bool black() const { return index == 0; }
  };

  explicit MaskTree(const Octree& octree);

  /// The cell that holds a voxel, within its entry of this tier.
  static int cell_of(Morton voxel, int tier) { return static_cast<int>(voxel >> 6 * tier & 63); }

  /// Of tier 1 or more. Its cube may be larger than the octree's, and has the same least corner.
  [[nodiscard]] Entry root() const { return root_; }

  [[nodiscard]] Brick cells(Entry entry) const {
    return entry.tier == 0 ? bricks_[entry.index] : branches_[entry.index].occupied;
  }

  /// The entry for an occupied cell of an entry above tier 0.
  [[nodiscard]] Entry child(Entry entry, int cell) const {
    const Branch& branch = branches_[entry.index];
    const std::uint32_t index = branch.first_child + rank_of(branch.grey, cell);
    return {entry.tier - 1, (branch.grey >> cell & 1) != 0 ? index : 0};
  }

  /// The entry of this tier that holds a voxel, unless that cube is wholly white.
  [[nodiscard]] std::optional<Entry> entry_around(Morton voxel, int tier) const {
    if (voxel >= voxels_at_level(root_.level())) return std::nullopt;
    Entry entry = root_;
    while (entry.tier > tier) {
      const int cell = cell_of(voxel, entry.tier);
      if ((cells(entry) >> cell & 1) == 0) return std::nullopt;
      entry = child(entry, cell);
    }
    return entry;
  }

  /// The voxels of the brick that holds this voxel.
  [[nodiscard]] Brick brick_around(Morton voxel) const {
    const std::optional<Entry> brick = entry_around(voxel, 0);
    return brick ? cells(*brick) : 0;
  }

  /// Asks the cache for the first entries below one of tier 1.
  void prefetch_bricks(Entry block) const {
    const std::size_t first = branches_[block.index].first_child;
    for (const std::size_t line : {0, 8, 16, 24})
      __builtin_prefetch(&bricks_[std::min(first + line, bricks_.size() - 1)]);
  }

  /// An entry of tier 1, and its least voxel.
  struct Block {
    Entry entry;
    Morton first;
  };
  [[nodiscard]] std::vector<Block> grey_blocks() const;
  /// Entries above tier 0 have indices below this.
  [[nodiscard]] std::size_t branch_count() const { return branches_.size(); }

  /// The level of the black node that holds this black voxel.
  [[nodiscard]] int level_around(Morton voxel) const;

  [[nodiscard]] std::size_t bytes() const;

 private:
  struct Branch {
    Brick occupied = 0;
    Brick grey = 0;  ///< the occupied cells that are not wholly black; their entries are adjacent
    std::uint32_t first_child = 0;
  };

  template <class Item>
  void build(std::span<const Item> items);
  template <class Item>
  Branch take_branch(std::span<const Item>& items, int tier);
  Branch take_block(std::span<const LocationCode>& nodes);
  Branch take_block(std::span<const BlockTree::Piece>& pieces);

  void list_blocks(Entry entry, Morton first, std::vector<Block>& blocks) const;

  SpillVector<Brick> bricks_;
  std::vector<Branch> branches_;
  Entry root_;
};

}  // namespace octavo
