#include "voxels/segment/islands.h"

#include <numeric>

#include "voxels/octree/components.h"
#include "voxels/segment/shape.h"

namespace octavo {
namespace {

/// Whether a node that lies in the box touches one of its sides.
class SideTest {
 public:
  explicit SideTest(const VoxelBox& box)
      : least_(encode(box.least)), greatest_(encode(box.greatest)) {}

  bool operator()(LocationCode node) const {
    const auto shares_a_coordinate = [](Morton differences) {
      return (differences & morton_z_bits) == 0 || (differences & morton_z_bits << 1) == 0 ||
             (differences & morton_z_bits << 2) == 0;
    };
    return shares_a_coordinate(node.first() ^ least_) ||
           shares_a_coordinate((node.end() - 1) ^ greatest_);
  }

 private:
  Morton least_;
  Morton greatest_;
};

std::vector<bool> large_enough(const Components& components, const Grid& grid, double volume) {
  std::vector<bool> kept;
  kept.reserve(components.voxels.size());
  for (const std::uint64_t voxels : components.voxels)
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
  const Octree white = Octree::of_blocks(grid, rasterised(grid, box_shape(box)) - octree.blocks());
  const Components components = components_of(white, job);
  std::vector<bool> sealed(components.voxels.size(), true);
  const SideTest touches_side(box);
  for (std::size_t i = 0; const LocationCode node : white.nodes()) {
    if (touches_side(node)) sealed[components.of_node[i]] = false;
    ++i;
  }
  return {chosen_components(white, components, sealed),
          static_cast<std::size_t>(std::count(sealed.begin(), sealed.end(), true))};
}

Octree solidified(const Octree& octree, Job& job) {
  return Octree::of_blocks(octree.grid(),
                           octree.blocks() | cavities_of(octree, job).voxels.blocks());
}

Octree without_small_islands(const Octree& octree, double least_volume, Job& job) {
  const Components components = components_of(octree, job);
  return chosen_components(octree, components,
                           large_enough(components, octree.grid(), least_volume));
}

std::vector<Octree> islands_of(const Octree& octree, double least_volume, Job& job) {
  const Components components = components_of(octree, job);
  const std::vector<bool> kept = large_enough(components, octree.grid(), least_volume);
  std::vector<NodeList> nodes(kept.size());
  for (std::size_t i = 0; const LocationCode node : octree.nodes()) {
    if (const std::uint32_t island = components.of_node[i++]; kept[island])
      nodes[island].append(node);
  }
  std::vector<std::uint32_t> order(kept.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater(),
                           [&](auto island) { return components.voxels[island]; });
  std::vector<Octree> islands;
  for (const std::uint32_t island : order) {
    if (kept[island]) islands.emplace_back(octree.grid(), std::move(nodes[island]));
  }
  return islands;
}

}  // namespace octavo
