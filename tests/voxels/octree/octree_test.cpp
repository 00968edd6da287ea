#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <cstring>
#include <set>

#include "core/parallel.h"
#include "support/files.h"
#include "support/scenes.h"
#include "voxels/octree/build.h"
#include "voxels/octree/mask_tree.h"
#include "voxels/octree/measures.h"
#include "voxels/octree/neighbours.h"

namespace octavo {
namespace {

using namespace test;

/// The definition: split a cube until it is all black or all white.
void split_slowly(const Volume& scan, LocationCode cube, std::vector<LocationCode>& nodes) {
  std::uint64_t black = 0;
  for (Morton voxel = cube.first(); voxel < cube.end(); ++voxel) {
    black += scan.grid().contains(decode(voxel)) && scan.value(decode(voxel)) >= 500 ? 1 : 0;
  }
  if (black == cube.voxels()) return nodes.push_back(cube);
  for (int digit = 0; black > 0 && digit < 8; ++digit) split_slowly(scan, cube.child(digit), nodes);
}

TEST(Octree, BuildingGivesTheDefinitionsNodesAtAnySize) {
  const std::vector<glm::ivec3> sizes{{1, 1, 1},   {2, 1, 1},    {1, 40, 3},  {16, 16, 16},
                                      {17, 33, 5}, {70, 31, 49}, {64, 64, 64}};
  for (unsigned seed = 0; const glm::ivec3& size : sizes) {
    const Volume scan = random_scan(size, ++seed);
    const Octree octree = octree_of(scan);
    std::vector<LocationCode> wanted;
    split_slowly(scan, {0, octree.depth()}, wanted);
    EXPECT_TRUE(std::ranges::equal(octree.nodes(), wanted)) << "seed " << seed;
  }
}

TEST(Octree, MergesAcrossBlocksUpToTheRoot) {
  const Octree octree = octree_of(scan_of(awkward_grid({64, 64, 64}), [](auto) { return 1000; }));
  ASSERT_EQ(octree.nodes().size(), 1);
  EXPECT_EQ(octree.nodes()[0], LocationCode(0, 6));
}

TEST(Octree, IsTheSameStreamedAndOnOneThread) {
  const Volume scan = random_scan({45, 50, 37}, 5);
  const Octree whole = octree_of(scan);
  std::size_t offset = 0;
  const ScanStream stream{scan.header(), [&](std::span<std::byte> slices) {
                            EXPECT_LE(slices.size(), 16 * scan.header().slice_bytes());
                            std::memcpy(slices.data(), &scan.bytes()[offset], slices.size());
                            offset += slices.size();
                          }};
  Job job;
  EXPECT_EQ(build_octree(stream, {500}, job), whole);
  ThreadTeam(1).run([&] { EXPECT_EQ(octree_of(scan), whole); });
}

TEST(Octree, BuildingStopsWhenCancelled) {
  Job job;
  job.cancel();
  EXPECT_THROW(build_octree(random_scan({20, 20, 20}, 1), {500}, job), Cancelled);
}

TEST(Octree, ReachesDepth16) {
  const Octree octree = octree_of(scan_of(
      {{65536, 2, 2}}, [](const glm::ivec3& voxel) { return voxel.x >= 65533 ? 1000 : 0; }));
  EXPECT_EQ(octree.depth(), 16);
  EXPECT_EQ(octree.nodes().size(), 5);
  EXPECT_EQ(octree.find({65535, 1, 0}), LocationCode(encode({65534, 0, 0}), 1));
  EXPECT_EQ(exposed_faces(octree).size(), 5 + 4 * 3);
  EXPECT_EQ(measure(octree).centroid_mm, glm::dvec3(65534, 0.5, 0.5));
}

TEST(Octree, RunsMergeAsSingleVoxelsDo) {
  EXPECT_TRUE(rc::check([](std::uint16_t first, std::uint16_t middle, std::uint16_t end) {
    std::array<Morton, 3> ends{first, middle, end};
    std::ranges::sort(ends);
    NodeList by_runs;
    by_runs.append_run(ends[0], ends[1]);
    by_runs.append_run(ends[1], ends[2]);
    NodeList by_voxels;
    for (Morton voxel = ends[0]; voxel < ends[2]; ++voxel) by_voxels.append({voxel, 0});
    RC_ASSERT(by_runs == by_voxels);
  }));
}

class RandomOctree : public testing::Test {
 protected:
  [[nodiscard]] bool black(const glm::ivec3& voxel) const {
    return scan.grid().contains(voxel) && scan.value(voxel) >= 500;
  }

  Volume scan = random_scan({50, 37, 44}, 3);
  Octree octree = octree_of(scan);
};

TEST_F(RandomOctree, CodesAndIndexFindEveryVoxel) {
  const MaskTree tree(octree);
  for_each_voxel(scan.grid().size + 2, [&](const glm::ivec3& shifted) {
    const std::optional node = octree.find(shifted - 1);
    ASSERT_EQ(node.has_value(), black(shifted - 1));
    if (smallest(shifted) == 0) return;
    const Morton voxel = encode(shifted - 1);
    const std::optional brick = tree.entry_around(voxel, 0);
    ASSERT_EQ(brick && (tree.cells(*brick) >> voxel % 64 & 1) != 0, node.has_value());
    ASSERT_TRUE(!node || (node->holds(voxel) && tree.level_around(voxel) == node->level()));
  });
}

TEST_F(RandomOctree, NeighboursAreTheNodesOfTheVoxelsBeyondASide) {
  for (const LocationCode node : octree.nodes()) {
    for (const Side side : all_sides) {
      std::set<LocationCode> wanted;
      for (Morton voxel = node.first(); voxel < node.end(); ++voxel) {
        const std::optional other = octree.find(decode(voxel) + side.outwards());
        if (other && *other != node) wanted.insert(*other);
      }
      ASSERT_TRUE(std::ranges::equal(neighbours(octree, node, side), wanted));
    }
  }
}

TEST_F(RandomOctree, ExposedFacesCoverTheSurfaceOnce) {
  std::multiset<std::pair<Morton, int>> wanted;
  std::multiset<std::pair<Morton, int>> found;
  for (const glm::ivec3& voxel : voxels_of(octree)) {
    for (const Side side : all_sides) {
      if (!black(voxel + side.outwards()))
        wanted.emplace(encode(voxel), 2 * side.axis + side.upper);
    }
  }
  for (const auto& [cube, side] : exposed_faces(octree)) {
    for (Morton voxel = cube.first(); voxel < cube.end(); ++voxel) {
      if (!cube.holds(encode((decode(voxel) + side.outwards()) & 0xFFFF)))
        found.emplace(voxel, 2 * side.axis + side.upper);
    }
  }
  EXPECT_EQ(found, wanted);
}

TEST_F(RandomOctree, MeasuresAreThoseOfItsVoxels) {
  const std::vector<glm::ivec3> voxels = voxels_of(octree);
  const Sphere ball = bounding_ball(hull_points(octree));
  glm::dvec3 sum(0);
  for (const glm::ivec3& voxel : voxels) {
    const glm::dvec3 centre = map_point(scan.grid().index_to_patient, voxel);
    sum += centre;
    ASSERT_LT(glm::distance(centre, ball.centre), ball.radius);
  }
  const auto count = static_cast<double>(voxels.size());
  const Measures measures = measure(octree);
  EXPECT_EQ(measures.voxels, voxels.size());
  EXPECT_NEAR(measures.volume_mm3, count * 0.7 * 1.2 * 1.5, 1e-6);
  EXPECT_LT(glm::distance(measures.centroid_mm, sum / count), 1e-9);
}

TEST_F(RandomOctree, CoarseCellsAreBlackIfAnyVoxelIs) {
  const Octree coarse = coarsened(octree, octree.depth() - 2);
  std::set<Morton> wanted;
  for (const glm::ivec3& voxel : voxels_of(octree)) wanted.insert(encode(voxel / 4));
  EXPECT_TRUE(std::ranges::equal(voxels_of(coarse), wanted, {}, encode));
  EXPECT_EQ(coarse.depth(), octree.depth() - 2);
  EXPECT_LT(glm::distance(map_point(coarse.grid().voxel_to_patient(), {1, 2, 3}),
                          map_point(octree.grid().voxel_to_patient(), {4, 8, 12})),
            1e-9);
}

}  // namespace
}  // namespace octavo
