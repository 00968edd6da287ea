#include "bridge/voxelise.h"

#include <gtest/gtest.h>

#include "core/parallel.h"
#include "support/meshes.h"
#include "support/scenes.h"
#include "voxels/octree/set_operations.h"

namespace octavo::test {
namespace {

/// Its voxel space is patient space.
Grid plain_grid(const glm::ivec3& size) {
  return {size, affine(glm::dmat3(1), glm::dvec3(0.5))};
}

Octree voxels(const MixedMesh& shape, const Grid& grid, Fill fill = Fill::solid) {
  Job job;
  return voxelise(shape, grid, fill, job);
}

std::uint64_t count(std::span<const LocationCode> nodes) {
  std::uint64_t sum = 0;
  for (const LocationCode node : nodes) sum += node.voxels();
  return sum;
}

Mesh tilted_ring(int segments) {
  const glm::dmat3 shear(0.9, 0.3, -0.2, -0.2, 0.7, 0.6, 0.4, -0.5, 1);
  return moved(ring_mesh(17, 8, segments), affine(shear, {19.3, 20.1, 17.7}));
}

/// Clips the triangle to a box, one plane after another.
bool meets_box(const Mesh& mesh, const glm::uvec3& t, const glm::dvec3& least,
               const glm::dvec3& greatest) {
  std::vector polygon{mesh.vertices[t[0]], mesh.vertices[t[1]], mesh.vertices[t[2]]};
  for (int plane = 0; plane < 6 && !polygon.empty(); ++plane) {
    const auto height = [&](auto p) { return (plane < 3 ? p - least : greatest - p)[plane % 3]; };
    std::vector<glm::dvec3> kept;
    glm::dvec3 from = polygon.back();
    for (const glm::dvec3& to : polygon) {
      if (height(from) * height(to) < 0)
        kept.push_back(glm::mix(from, to, height(from) / (height(from) - height(to))));
      if (height(to) >= 0) kept.push_back(to);
      from = to;
    }
    polygon = kept;
  }
  return !polygon.empty();
}

TEST(Voxelise, TakesTheCentresThatSolidsWindRoundOnAnyGrid) {
  const Mesh overlapping = both(tilted_ring(4), box_mesh({-9, 3.2, -5}, {21.1, 50, 12.7}));
  const Grid grid = awkward_grid({41, 37, 35});
  const Octree octree = voxels(as_solid(moved(overlapping, grid.voxel_to_patient())), grid);
  const Volume inside = scan_of(grid, [&](const glm::ivec3& voxel) {
    return winding_number(overlapping, glm::dvec3(voxel) + 0.5) > 0.5 ? 1000 : 0;
  });
  EXPECT_EQ(octree, octree_of(inside));
}

TEST(Voxelise, CubeOnTheGridIsOneNodeAtAnyDepth) {
  const MixedMesh cube = as_solid(box_mesh({0.1, 0.2, 0.3}, {0.8, 0.9, 1}));
  for (const int depth : {0, 3, 7, 16}) {
    const Octree octree = voxels(cube, grid_round(cube.mesh, depth));
    ASSERT_EQ(octree.nodes().size(), 1);
    EXPECT_EQ(octree.nodes()[0].level(), depth);
  }
  EXPECT_THROW(grid_round(cube.mesh, 17), UsageError);
  EXPECT_THROW(grid_round({}, 3), Error);
}

TEST(Voxelise, TetrahedraWithCornersOnCentresShareOutTheirCube) {
  const Grid grid = plain_grid({50, 50, 50});
  Mesh cube = box_mesh(glm::dvec3(0.5), glm::dvec3(48.5));
  const Octree whole = voxels(as_solid(cube), grid);
  EXPECT_EQ(count(whole.nodes()), 48 * 48 * 48);
  EXPECT_TRUE(whole.find({0, 0, 0}));
  cube.vertices.emplace_back(16.5, 32.5, 24.5);
  NodeList all;
  std::uint64_t sum = 0;
  for (const glm::uvec3& t : cube.triangles) {
    const Mesh part{cube.vertices, {t, {t[1], t[0], 8}, {t[2], t[1], 8}, {t[0], t[2], 8}}};
    const Octree octree = voxels(as_solid(part), grid);
    sum += count(octree.nodes());
    all = combined(SetOperation::unite, all.codes(), octree.nodes());
  }
  EXPECT_EQ(sum, 48 * 48 * 48);
  EXPECT_EQ(Octree(grid, all), whole);
}

TEST(Voxelise, CracksAndMissingTrianglesLeaveNoStreaks) {
  const Mesh ring = tilted_ring(12);
  const Grid grid = grid_round(ring, 7);
  const Octree sound = voxels(as_solid(ring), grid);
  Mesh holed = ring;
  std::erase_if(holed.triangles, [n = 0](const glm::uvec3&) mutable { return ++n % 37 == 0; });
  EXPECT_EQ(voxels(as_solid(holed), grid), sound);

  const Octree cracked = voxels(as_solid(unwelded(ring, 0.02)), grid);
  const Octree skin = voxels(as_solid(ring), grid, Fill::shell);
  for (const auto& [a, b] : {std::pair(&sound, &cracked), std::pair(&cracked, &sound)}) {
    const NodeList extra = combined(SetOperation::subtract, a->nodes(), b->nodes());
    EXPECT_EQ(count(combined(SetOperation::subtract, extra.codes(), skin.nodes()).codes()), 0);
  }
}

TEST(Voxelise, ShellsAndWiresTakeTheVoxelsTheyEnter) {
  MixedMesh shape = as_solid(tilted_ring(3));
  Mesh twin = shape.mesh;
  shape.segments = {{0, 10}, {4, 13}};
  for (const glm::uvec2& ends : shape.segments) twin.triangles.emplace_back(ends, ends[1]);
  const Octree octree = voxels(shape, plain_grid({36, 33, 24}), Fill::shell);
  for_each_voxel(octree.grid().size, [&](const glm::ivec3& voxel) {
    // Near misses may go either way.
    const double margin = octree.find(voxel) ? 1e-3 : -1e-3;
    const bool met = std::ranges::any_of(twin.triangles, [&](const glm::uvec3& t) {
      return meets_box(twin, t, glm::dvec3(voxel) - margin, glm::dvec3(voxel + 1) + margin);
    });
    ASSERT_EQ(met, margin > 0);
  });
}

TEST(Voxelise, ThinThingsOnBoundariesAreOneVoxelThick) {
  const Grid grid = plain_grid({40, 40, 40});
  const Mesh box = box_mesh({16, 0, 8}, {32, 40, 18});
  const Octree shell = voxels(as_solid(box), grid, Fill::shell);
  EXPECT_EQ(count(shell.nodes()), 16 * 40 * 10 - 14 * 38 * 8);
  EXPECT_TRUE(shell.find({16, 0, 8}) && shell.find({31, 39, 17}));

  const MixedMesh square{{{{0, 0, 0}, {8, 0, 0}, {8, 8, 0}, {0, 8, 0}}, {{0, 1, 2}, {0, 2, 3}}}};
  EXPECT_EQ(count(voxels(square, grid).nodes()), 64);
  EXPECT_EQ(count(voxels(square, grid_round(square.mesh, 5)).nodes()), 32 * 32);
  const MixedMesh slender{.mesh = {box.vertices, {}}, .segments = {{0, 2}}, .points = {7}};
  EXPECT_EQ(count(voxels(slender, grid).nodes()), 41);
}

TEST(Voxelise, IsTheSameOnOneThread) {
  const MixedMesh ring = as_solid(tilted_ring(20));
  const Grid grid = grid_round(ring.mesh, 9);
  Octree alone;
  ThreadTeam(1).run([&] { alone = voxels(ring, grid); });
  EXPECT_EQ(alone, voxels(ring, grid));
  EXPECT_NEAR(count(alone.nodes()) * grid.voxel_volume() / measure(ring.mesh).volume, 1, 1e-4);
}

}  // namespace
}  // namespace octavo::test
