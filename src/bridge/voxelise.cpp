// Cubes are split for as long as facets pass through them, so the work follows the size of the
// octree and not of the grid. Each cube knows how often the solids wind round its first centre, and
// finds the same for its children from the cuts in the rows between their centres.
#include "bridge/voxelise.h"

#include <atomic>
#include <cmath>
#include <numeric>

#include "bridge/facet_set.h"
#include "core/parallel.h"
#include "core/text.h"
#include "voxels/octree/block.h"

namespace octavo {
namespace {

struct Cube {
  LocationCode code;
  int winding = 0;
  std::vector<std::uint32_t> facets{};

  [[nodiscard]] VoxelRange voxels() const {
    return {code.least_corner(), code.least_corner() + code.side() - 1};
  }
};

/// The rise in winding number from one voxel to another that is further along an axis.
int rise_along(const FacetSet& facets, const Cube& cube, int axis, const VoxelRange& row) {
  int sum = 0;
  for (const std::uint32_t facet : cube.facets) {
    if (!facets.bounds_solid(facet)) break;
    facets[facet].for_each_cut(axis, row, [&](const glm::ivec3&, int rise) { sum += rise; });
  }
  return sum;
}

bool matters(const FacetSet& facets, std::uint32_t facet, const VoxelRange& voxels) {
  return facets.bounds_solid(facet) ? facets[facet].parts(voxels) : facets[facet].enters(voxels);
}

Cube root_cube(const FacetSet& facets, int depth) {
  Cube root{{0, std::max(depth, block_level)}};
  root.facets.resize(facets.size());
  std::iota(root.facets.begin(), root.facets.end(), 0);
  root.winding = rise_along(facets, root, 0, {{facets.far_column(), 0, 0}, {0, 0, 0}});
  return root;
}

std::array<Cube, 8> children_of(const FacetSet& facets, const Cube& cube) {
  std::array<Cube, 8> children;
  std::array<VoxelRange, 8> ranges{};
  for (int digit = 0; digit < 8; ++digit) {
    children[digit] = {cube.code.child(digit), cube.winding};
    ranges[digit] = children[digit].voxels();
  }
  // Each child is reached along one axis, from the child with one bit fewer.
  const auto axis_to = [](unsigned digit) { return 2 - std::countr_zero(digit); };
  std::array<int, 8> rises{};
  const glm::ivec3 middle = ranges[7].first << facets.bits();
  for (const std::uint32_t index : cube.facets) {
    const auto& [a, b, c] = facets.corners(index);
    const auto digit_of = [&](const glm::ivec3& p) {
      return 4 * (p.x >= middle.x) + 2 * (p.y >= middle.y) + (p.z >= middle.z);
    };
    const int always = digit_of(a) & digit_of(b) & digit_of(c);
    const int ever = digit_of(a) | digit_of(b) | digit_of(c);
    for (int digit = always; digit <= ever; ++digit) {
      if ((digit & always) != always || (digit | ever) != ever) continue;
      if (matters(facets, index, ranges[digit])) children[digit].facets.push_back(index);
    }
    if (!facets.bounds_solid(index)) continue;
    const Facet facet = facets[index];
    for (int digit = 1; digit < 8; ++digit) {
      facet.for_each_cut(axis_to(digit), {ranges[digit & (digit - 1)].first, ranges[digit].first},
                         [&](const glm::ivec3&, int rise) { rises[digit] += rise; });
    }
  }
  for (int digit = 1; digit < 8; ++digit)
    children[digit].winding = children[digit & (digit - 1)].winding + rises[digit];
  return children;
}

/// Sums the rises along one edge of the block, from there across one face, and then through it.
BlockRows solid_rows(const FacetSet& facets, const Cube& block) {
  using Row = std::array<std::int16_t, block_side>;
  std::array<std::array<Row, block_side>, block_side> windings{};
  const VoxelRange voxels = block.voxels();
  windings[0][0][0] = static_cast<std::int16_t>(block.winding);
  for (const std::uint32_t index : block.facets) {
    if (!facets.bounds_solid(index)) break;
    const Facet facet = facets[index];
    VoxelRange rows{voxels.first, voxels.first};
    for (int axis = 0; axis < 3; ++axis) {
      rows.last[axis] = voxels.last[axis];
      facet.for_each_cut(axis, rows, [&](const glm::ivec3& voxel, int rise) {
        const glm::ivec3 place = voxel - voxels.first;
        windings[place.z][place.y][place.x] += rise;
      });
    }
  }
  std::partial_sum(windings[0][0].begin(), windings[0][0].end(), windings[0][0].begin());
  static constexpr std::array<std::uint16_t, block_side> bits{
      1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096, 8192, 16384, 32768};
  BlockRows rows{};
  Row on_face{};
  for (int y = 0; y < block_side; ++y) {
    Row winding = on_face;
    for (int z = 0; z < block_side; ++z) {
      std::uint16_t row = 0;
#pragma GCC unroll 1  // or it is unrolled before it can be vectorised
      for (int x = 0; x < block_side; ++x) {
        winding[x] += windings[z][y][x];
        row |= bits[x] & (winding[x] != 0 ? 0xFFFF : 0);
      }
      rows[z][y] = row;
      if (z == 0) on_face = winding;
    }
  }
  return rows;
}

BlockRows rows_of(const FacetSet& facets, const Cube& block, const glm::ivec3& grid_size) {
  const VoxelRange voxels = block.voxels();
  BlockRows rows = solid_rows(facets, block);
  for (const std::uint32_t facet : block.facets) {
    if (facets.bounds_solid(facet)) continue;
    facets[facet].for_each_entered(voxels, [&](const glm::ivec3& voxel) {
      rows[voxel.z % block_side][voxel.y % block_side] |= 1U << voxel.x % block_side;
    });
  }
  const glm::ivec3 room = glm::min(grid_size - voxels.first, block_side);
  if (smallest(room) == block_side) return rows;
  for (int z = 0; z < block_side; ++z) {
    for (int y = 0; y < block_side; ++y)
      rows[z][y] &= z < room.z && y < room.y ? (1U << room.x) - 1 : 0;
  }
  return rows;
}

/// Nodes that are merged among themselves, and lie in one cube.
void append_subtree(std::span<const LocationCode> subtree, NodeList& nodes) {
  if (subtree.empty()) return;
  nodes.append(subtree.front());
  nodes.append_merged(subtree.subspan(1));
}

class Voxeliser {
 public:
  Voxeliser(const FacetSet& facets, const Grid& grid, Job& job)
      : facets_(facets), grid_(grid), job_(job) {}

  NodeList run() {
    constexpr std::size_t enough_tasks = 128;
    std::vector<Cube> cubes{root_cube(facets_, Octree(grid_, {}).depth())};
    while (cubes.size() < enough_tasks && !cubes.empty() && cubes[0].code.level() > block_level)
      cubes = split_all(cubes);
    std::vector<NodeList> parts(cubes.size());
    std::atomic<double> done = 0;
    parallel_for(cubes.size(), [&](std::size_t i) {
      descend(std::exchange(cubes[i], {}), parts[i]);
      job_.advance(done += 1.0 / static_cast<double>(cubes.size()));
    });
    NodeList nodes;
    nodes.reserve(node_count_);
    for (NodeList& part : parts) append_subtree(std::exchange(part, {}).codes(), nodes);
    return nodes;
  }

 private:
  [[nodiscard]] bool white(const Cube& cube) const {
    return (cube.facets.empty() && cube.winding == 0) || !grid_.contains(cube.voxels().first);
  }

  [[nodiscard]] bool black(const Cube& cube) const {
    return cube.winding != 0 && (cube.facets.empty() || !facets_.bounds_solid(cube.facets[0])) &&
           grid_.contains(cube.voxels().last);
  }

  [[nodiscard]] std::vector<Cube> split_all(const std::vector<Cube>& cubes) const {
    std::vector<std::array<Cube, 8>> families(cubes.size());
    parallel_for(cubes.size(),
                 [&](std::size_t i) { families[i] = children_of(facets_, cubes[i]); });
    std::vector<Cube> children;
    for (auto& family : families) {
      for (Cube& child : family) {
        if (!white(child)) children.push_back(std::move(child));
      }
    }
    return children;
  }

  void descend(const Cube& cube, NodeList& nodes) {
    if (white(cube)) return;
    if (black(cube)) {
      nodes.append(cube.code);
      count(1);
    } else if (cube.code.level() == block_level) {
      BlockNodes room;
      const auto found =
          nodes_of(bricks_of(rows_of(facets_, cube, grid_.size)), cube.code.first(), room);
      append_subtree(found, nodes);
      count(found.size());
    } else {
      job_.advance(job_.fraction());
      for (const Cube& child : children_of(facets_, cube)) descend(child, nodes);
    }
  }

  void count(std::size_t nodes) {
    node_count_ += nodes;
    if (node_count_ <= max_nodes) return;
    throw Error("the voxels need more than the limit of {} nodes; choose a smaller depth",
                with_commas(max_nodes));
  }

  const FacetSet& facets_;
  const Grid& grid_;
  Job& job_;
  std::atomic<std::size_t> node_count_ = 0;
};

}  // namespace

Grid grid_round(const Mesh& mesh, int depth) {
  if (depth < 0 || depth > max_depth)
    throw UsageError("the depth must be from 0 to {}, not {}", max_depth, depth);
  if (mesh.vertices.empty()) throw Error("the body is empty, so it has no voxels");
  const MeshMeasures box = measure(mesh);
  const glm::dvec3 extent = box.greatest - box.least;
  const double side = largest(extent) > 0 ? std::ldexp(largest(extent), -depth) : 1;
  const glm::dvec3 size = glm::ceil(extent / side - 1e-5);
  const glm::dvec3 first_centre = box.least + glm::min(size, 1.0) * side / 2.0;
  return checked_grid(glm::max(size, 1.0), affine(glm::dmat3(side), first_centre));
}

Octree voxelise(const MixedMesh& shape, const Grid& grid, Fill fill, Job& job) {
  job.begin("Voxelising");
  const FacetSet facets(shape, grid, fill);
  return {grid, Voxeliser(facets, grid, job).run()};
}

}  // namespace octavo
