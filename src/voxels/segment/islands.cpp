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

}  // namespace

// Whatever reaches the side of a box round the voxels reaches the grid's edge too.
Cavities cavities_of(const Octree& octree, Job& job) {
  const Grid& grid = octree.grid();
  if (octree.empty()) return {octree};
  const VoxelBox bounds = octree.blocks().bounds();
  const VoxelBox box =
      VoxelBox{bounds.least & -block_side, bounds.greatest | (block_side - 1)} & VoxelBox::of(grid);
  const BlockTree whole = rasterised(grid, box_shape(box));
  const Octree white = Octree::of_blocks(grid, whole - octree.blocks());
  const Components components(white, job);
  std::vector<bool> sealed =
      components.meeting(whole - rasterised(grid, box_shape(box.widened(glm::ivec3(-1)))));
  sealed.flip();
  return {components.chosen(sealed),
          static_cast<std::size_t>(std::count(sealed.begin(), sealed.end(), true))};
}

Octree solidified(const Octree& octree, Job& job) {
  return Octree::of_blocks(octree.grid(),
                           octree.blocks() | cavities_of(octree, job).voxels.blocks());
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
