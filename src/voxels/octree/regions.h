// Asking what an octree holds in a box, for tools that work from the top down.
#pragma once

#include <array>

#include "voxels/octree/mask_tree.h"

namespace octavo {

/// White or black only if the whole box is. It may say grey of a box that is merely near both.
Occupancy occupancy_of(const Octree& octree, const VoxelBox& box);

/// Reads voxels that lie near each other without walking the tree for each. For one thread.
class BrickCache {
 public:
  BrickCache(const MaskTree& tree, const Grid& grid) : tree_(tree), grid_(grid) {}

  /// In row order. `place` counts bricks, and may lie outside the grid.
  Brick brick(const glm::ivec3& place) {
    Slot& slot = slots_[(place.x & 7) | (place.y & 7) << 3 | (place.z & 7) << 6];
    if (slot.place != place) slot = {place, look_up(place)};
    return slot.cells;
  }

  bool holds(const glm::ivec3& voxel) {
    const int cell = (voxel.x & 3) + 4 * (voxel.z & 3) + 16 * (voxel.y & 3);
    return (brick(voxel >> 2) >> cell & 1) != 0;
  }

  /// As occupancy_of, but to the nearest brick, and grey for a box more than four bricks across.
  Occupancy fill(const VoxelBox& box);

 private:
  struct Slot {
    glm::ivec3 place{-1};
    Brick cells = 0;
  };

  [[nodiscard]] Brick look_up(const glm::ivec3& place) const;

  const MaskTree& tree_;
  const Grid& grid_;
  std::array<Slot, 512> slots_{};
};

}  // namespace octavo
