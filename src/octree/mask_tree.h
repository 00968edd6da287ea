#pragma once

#include <bit>
#include <cstdint>
#include <vector>

#include "octree/brick.h"
#include "octree/octree.h"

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

  /// Of tier 1 or more. Its cube may be larger than the octree's, and has the same least corner.
  [[nodiscard]] Entry root() const { return root_; }

  [[nodiscard]] Brick cells(Entry entry) const {
    return entry.tier == 0 ? bricks_[entry.index] : branches_[entry.index].occupied;
  }

  /// The entry for an occupied cell of an entry above tier 0.
  [[nodiscard]] Entry child(Entry entry, int cell) const {
    const Branch& branch = branches_[entry.index];
    const Brick bit = Brick{1} << cell;
    const std::uint32_t index = branch.first_child + std::popcount(branch.grey & (bit - 1));
    return {entry.tier - 1, (branch.grey & bit) != 0 ? index : 0};
  }

  /// The voxels of the brick that holds this voxel.
  [[nodiscard]] Brick brick_around(Morton voxel) const;
  /// The level of the black node that holds this black voxel.
  [[nodiscard]] int level_around(Morton voxel) const;

  [[nodiscard]] std::size_t bytes() const;

 private:
  struct Branch {
    Brick occupied = 0;
    Brick grey = 0;  ///< the occupied cells that are not wholly black; their entries are adjacent
    std::uint32_t first_child = 0;
  };

  Branch take_branch(std::span<const LocationCode>& nodes, int tier);

  std::vector<Brick> bricks_;
  std::vector<Branch> branches_;
  Entry root_;
};

}  // namespace octavo
