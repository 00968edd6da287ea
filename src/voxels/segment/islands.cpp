#include "voxels/segment/islands.h"

#include "voxels/octree/components.h"
#include "voxels/segment/shape.h"

namespace octavo {
namespace {

std::vector<bool> large_enough(const Components& components, const Grid& grid, double volume) {
  std::vector<bool> kept;
  kept.reserve(components.voxels().size());
  for (const std::uint64_t voxels : components.voxels())
    kept.push_back(static_cast<double>(voxels) * grid.voxel_volume() >= volume * (1 - 1e-9));
  return kept;
}

/// Whole blocks round the voxels. Whatever reaches their side reaches the grid's edge too.
VoxelBox box_round(const Octree& octree) {
  const VoxelBox bounds = octree.blocks().bounds();
  return VoxelBox{bounds.least & -block_side, bounds.greatest | (block_side - 1)} &
         VoxelBox::of(octree.grid());
}

/// The connected parts of `white` that have no voxel outside `inner`.
Cavities sealed_within(const VoxelBox& inner, const BlockTree& white, const Grid& grid, Job& job) {
  const Components components(Octree::of_blocks(grid, white), job);
  std::vector<bool> sealed = components.meeting(white - rasterised(grid, box_shape(inner)));
  sealed.flip();
  return {components.chosen(sealed),
          static_cast<std::size_t>(std::count(sealed.begin(), sealed.end(), true))};
}

}  // namespace

Cavities cavities_of(const Octree& octree, Job& job) {
  if (octree.empty()) return {octree};
  const VoxelBox box = box_round(octree);
  return sealed_within(box.widened(glm::ivec3(-1)),
                       rasterised(octree.grid(), box_shape(box)) - octree.blocks(), octree.grid(),
                       job);
}

Octree solidified(const Octree& octree, Job& job) {
  return Octree::of_blocks(octree.grid(),
                           octree.blocks() | cavities_of(octree, job).voxels.blocks());
}

// The even slices do not touch each other, nor do the odd ones, so each set is done at once.
Octree solidified_by_slice(const Octree& octree, int axis, Job& job) {
  if (octree.empty()) return octree;
  const Grid& grid = octree.grid();
  const VoxelBox box = box_round(octree);
  glm::ivec3 margin(-1);
  margin[axis] = 0;
  const BlockTree white = rasterised(grid, box_shape(box)) - octree.blocks();
  BlockTree solid = octree.blocks();
  for (const int parity : {0, 1}) {
    const BlockRows rows =
        rows_where({0, 0, 0}, [&](const glm::ivec3& voxel) { return voxel[axis] % 2 == parity; });
    const VoxelShape slices{[](const VoxelBox&) { return Occupancy::grey; },
                            [&](const glm::ivec3&) { return rows; }};
    solid =
        solid |
        sealed_within(box.widened(margin), within(white, grid, slices), grid, job).voxels.blocks();
  }
  return Octree::of_blocks(grid, solid);
}

Octree without_small_islands(const Octree& octree, double least_volume, Job& job) {
  const Components components(octree, job);
  return components.chosen(large_enough(components, octree.grid(), least_volume));
}

std::vector<Octree> islands_of(const Octree& octree, double least_volume, Job& job) {
  const Components components(octree, job);
  const std::vector<bool> kept = large_enough(components, octree.grid(), least_volume);
  std::vector<std::pair<std::uint64_t, Octree>> sized;
  std::size_t number = 0;
  for (Octree& island : components.each_chosen(kept)) {
    while (!kept[number]) ++number;
    sized.emplace_back(components.voxels()[number++], std::move(island));
  }
  std::ranges::stable_sort(sized, std::greater(), [](const auto& island) { return island.first; });
  std::vector<Octree> islands;
  islands.reserve(sized.size());
  for (auto& island : sized) islands.push_back(std::move(island.second));
  return islands;
}

}  // namespace octavo
