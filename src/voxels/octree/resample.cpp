// The new tree is grown from the top: a cube whose centres all fall in white or all in black is
// settled at once, so the work follows the surface.
#include "voxels/octree/resample.h"

#include <atomic>

#include "core/error.h"
#include "core/parallel.h"

namespace octavo {
namespace {

/// Centres that fall on a face between two voxels, as after a quarter turn, must all go the same
/// way whatever the rounding. In voxels.
constexpr double nudge = 1e-6;
constexpr double farthest_voxel = 1e9;

/// How far the image of a unit cube extends along each axis.
glm::dvec3 unit_extent(const glm::dmat4& map) {
  return glm::abs(map[0]) + glm::abs(map[1]) + glm::abs(map[2]);
}

/// Rounds down. All that lies far outside any grid is alike.
glm::ivec3 voxel_at(const glm::dvec3& point) {
  constexpr int margin = 8;
  return glm::ivec3(glm::clamp(point + double{margin}, 0.0, 2.0 * max_grid_side)) - margin;
}

/// With 32 bits after the point, so that rounding down is a shift.
glm::i64vec3 fixed_point(const glm::dvec3& point) {
  return glm::clamp(point, -farthest_voxel, farthest_voxel) * 0x1p32;
}

class Sampler {
 public:
  Sampler(const Octree& source, const glm::dmat4& motion, const Grid& grid)
      : source_(source),
        tree_(source),
        grid_(grid),
        to_source_(glm::inverse(motion * source.grid().voxel_to_patient()) * grid.index_to_patient),
        extent_(unit_extent(to_source_)) {
    to_source_[3] += glm::dvec4(nudge, nudge, nudge, 0);
    for (int cell = 0; cell < 64; ++cell) {
      steps_[cell] = fixed_point(glm::dmat3(to_source_) * glm::dvec3(cell_place(cell)));
    }
  }

  /// Lists the cubes that are worth a task: the black ones, and the grey ones of this level.
  void list_tasks(LocationCode cube, int level, std::vector<LocationCode>& tasks) const {
    const Occupancy fill = fill_in(cube, nullptr);
    if (fill == Occupancy::white) return;
    if (fill == Occupancy::black || cube.level() <= level) return tasks.push_back(cube);
    for (int digit = 0; digit < 8; ++digit) list_tasks(cube.child(digit), level, tasks);
  }

  [[nodiscard]] NodeList nodes_in(LocationCode cube) const {
    BrickCache cache(tree_, source_.grid());
    NodeList nodes;
    grow(cube, cache, nodes);
    return nodes;
  }

 private:
  Occupancy fill_in(LocationCode cube, BrickCache* cache) const {
    const glm::ivec3 corner = cube.least_corner();
    if (!grid_.contains(corner)) return Occupancy::white;
    const double half = (cube.side() - 1) / 2.0;
    const glm::dvec3 centre = map_point(to_source_, glm::dvec3(corner) + half);
    const glm::dvec3 reach = half * extent_ + nudge / 2;
    const VoxelBox box{voxel_at(centre - reach), voxel_at(centre + reach)};
    const Occupancy fill = cache != nullptr ? cache->fill(box) : occupancy_of(source_, box);
    return fill == Occupancy::black && !grid_.contains(corner + cube.side() - 1) ? Occupancy::grey
                                                                                 : fill;
  }

  void grow(LocationCode cube, BrickCache& cache, NodeList& nodes) const {
    const Occupancy fill = fill_in(cube, cube.level() <= 3 ? &cache : nullptr);
    if (fill == Occupancy::white) return;
    if (fill == Occupancy::black) return nodes.append(cube);
    if (cube.level() == 2) return append_brick(sample(cube.least_corner(), cache), cube, nodes);
    for (int digit = 0; digit < 8; ++digit) grow(cube.child(digit), cache, nodes);
  }

  Brick sample(const glm::ivec3& corner, BrickCache& cache) const {
    const glm::i64vec3 first = fixed_point(map_point(to_source_, corner));
    Brick cells = 0;
    for (int cell = 0; cell < 64; ++cell) {
      cells |= Brick{cache.holds((first + steps_[cell]) >> std::int64_t{32})} << cell;
    }
    if (grid_.contains(corner + 3)) return cells;
    for_each_bit(cells, [&](int cell) {
      if (!grid_.contains(corner + cell_place(cell))) cells ^= Brick{1} << cell;
    });
    return cells;
  }

  static void append_brick(Brick cells, LocationCode brick, NodeList& nodes) {
    for_each_bit(occupied_children(cells), [&](int digit) {
      const LocationCode child = brick.child(digit);
      if (child_cells(cells, digit) == 0xFF) return nodes.append(child);
      for_each_bit(child_cells(cells, digit), [&](int voxel) { nodes.append(child.child(voxel)); });
    });
  }

  const Octree& source_;
  MaskTree tree_;
  const Grid& grid_;
  glm::dmat4 to_source_;  ///< from an index of the new grid to the source's voxel space
  glm::dvec3 extent_;
  std::array<glm::i64vec3, 64> steps_{};
};

}  // namespace

VoxelBox covered_box(const Octree& octree, const glm::dmat4& motion, const Grid& grid) {
  if (octree.empty()) return {};
  const glm::dmat4 map =
      glm::inverse(grid.index_to_patient) * motion * octree.grid().voxel_to_patient();
  const glm::dvec3 extent = unit_extent(map);
  glm::dvec3 least(infinity);
  glm::dvec3 greatest(-infinity);
  for_each_node(octree, [&](LocationCode node) {
    const double half = node.side() / 2.0;
    const glm::dvec3 centre = map_point(map, glm::dvec3(node.least_corner()) + half);
    least = glm::min(least, centre - half * extent);
    greatest = glm::max(greatest, centre + half * extent);
  });
  if (!(largest(glm::max(glm::abs(least), glm::abs(greatest))) < farthest_voxel)) {
    throw Error("the voxels would lie too far from the grid; check the position and the units");
  }
  const glm::ivec3 first(glm::ceil(least - 2 * nudge * extent));
  return {first, glm::max(first, glm::ivec3(glm::floor(greatest + 2 * nudge * extent)))};
}

Grid grid_of_box(const Grid& grid, const VoxelBox& box) {
  return checked_grid(glm::i64vec3(box.greatest) - glm::i64vec3(box.least - 1),
                      grid.index_to_patient * affine(glm::dmat3(1), box.least));
}

Octree resampled(const Octree& octree, const glm::dmat4& motion, const Grid& grid, Job& job) {
  job.begin("Resampling");
  const Sampler sampler(octree, motion, grid);
  const int depth = std::max(Octree(grid, {}).depth(), 2);
  std::vector<LocationCode> tasks;
  sampler.list_tasks({0, depth}, std::max(depth - 7, 6), tasks);

  std::vector<NodeList> parts(tasks.size());
  std::atomic<std::size_t> count = 0;
  std::atomic<std::size_t> done = 0;
  parallel_for(tasks.size(), [&](std::size_t i) {
    parts[i] = sampler.nodes_in(tasks[i]);
    check_node_count(count += parts[i].codes().size());
    job.advance(static_cast<double>(++done) / static_cast<double>(tasks.size()));
  });

  NodeList nodes;
  nodes.reserve(count);
  for (const NodeList& part : parts) {
    if (part.codes().empty()) continue;
    // Only a wholly black part can merge with others.
    nodes.append(part.codes().front());
    nodes.append_merged(part.codes().subspan(1));
  }
  return {grid, std::move(nodes)};
}

Octree resampled(const Octree& octree, const glm::dmat4& motion, Job& job) {
  const Grid& grid = octree.grid();
  return resampled(octree, motion, grid_of_box(grid, covered_box(octree, motion, grid)), job);
}

Octree placed(const Octree& octree, const glm::dmat4& motion) {
  return octree.on(checked_grid(octree.grid().size, motion * octree.grid().index_to_patient));
}

}  // namespace octavo
