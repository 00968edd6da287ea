#include "voxels/octree/regions.h"

namespace octavo {
namespace {

/// The fill that every cell from `least` to `greatest` has, or else grey.
template <class FillAt>
Occupancy common_fill(const glm::ivec3& least, const glm::ivec3& greatest, FillAt fill_at) {
  const Occupancy first = fill_at(least);
  if (first == Occupancy::grey) return first;
  for (int z = least.z; z <= greatest.z; ++z) {
    for (int y = least.y; y <= greatest.y; ++y) {
      for (int x = least.x; x <= greatest.x; ++x) {
        if (fill_at({x, y, z}) != first) return Occupancy::grey;
      }
    }
  }
  return first;
}

}  // namespace

Occupancy occupancy_of(const Octree& octree, const VoxelBox& box) {
  if (octree.is_of_blocks()) return octree.blocks().fill(box);
  const glm::ivec3 least = glm::max(box.least, 0);
  const glm::ivec3 greatest = glm::min(box.greatest, octree.grid().size - 1);
  if (smallest(greatest - least) < 0) return Occupancy::white;
  int level = 0;
  while (largest((greatest >> level) - (least >> level)) > 2) ++level;
  const Occupancy fill =
      common_fill(least >> level, greatest >> level, [&](const glm::ivec3& cell) {
        const std::span nodes = octree.overlapping({encode(cell << level), level});
        if (nodes.empty()) return Occupancy::white;
        return nodes.front().level() >= level ? Occupancy::black : Occupancy::grey;
      });
  const bool within_grid = least == box.least && greatest == box.greatest;
  return fill == Occupancy::black && !within_grid ? Occupancy::grey : fill;
}

Brick BrickCache::look_up(const glm::ivec3& place) const {
  const glm::ivec3 voxel = 4 * place;
  return grid_.contains(voxel) ? to_row_order(tree_.brick_around(encode(voxel))) : 0;
}

Occupancy BrickCache::fill(const VoxelBox& box) {
  const glm::ivec3 least = box.least >> 2;
  const glm::ivec3 greatest = box.greatest >> 2;
  if (largest(greatest - least) > 3) return Occupancy::grey;
  return common_fill(least, greatest, [&](const glm::ivec3& place) {
    const Brick cells = brick(place);
    if (cells == 0) return Occupancy::white;
    return cells == full_brick ? Occupancy::black : Occupancy::grey;
  });
}

}  // namespace octavo
