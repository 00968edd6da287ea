#include "voxels/segment/morphology.h"

#include "core/parallel.h"
#include "support/files.h"
#include "voxels/octree/measures.h"
#include "voxels/segment/dense.h"
#include "voxels/segment/printing.h"
#include "voxels/segment/scan_filters.h"

namespace octavo::test {
namespace {

TEST(Morphology, MatchesTheDenseTwinsOnAnyGrid) {
  for (const Grid& grid : twin_grids()) {
    const Octree octree = blobs_on(grid, 11);
    // On the cubic grid, voxels lie at just this distance.
    constexpr double distance = 2;
    const auto count_near = [&](const glm::ivec3& voxel) {
      std::array<int, 3> black_white_beyond{};
      for_each_near(grid, voxel, distance, [&](const glm::ivec3& other) {
        ++black_white_beyond[!grid.contains(other) ? 2 : octree.blocks().holds(other) ? 0 : 1];
      });
      return black_white_beyond;
    };
    const Volume layout(ScanHeader{grid});
    std::vector<std::array<int, 3>> counts;
    for_each_place(VoxelBox::of(grid),
                   [&](const glm::ivec3& voxel) { counts.push_back(count_near(voxel)); });
    const auto expect = [&](const Octree& made, auto rule) {
      EXPECT_TRUE(holds_just(made.blocks(), grid, [&](const glm::ivec3& voxel) {
        return std::apply(rule, counts[layout.offset(voxel)]);
      }));
    };
    expect(dilated(octree, distance), [](int black, int, int) { return black > 0; });
    expect(eroded(octree, distance, Beyond::unknown),
           [](int, int white, int) { return white == 0; });
    expect(eroded(octree, distance, Beyond::empty),
           [](int, int white, int beyond) { return white + beyond == 0; });
    expect(smoothed(octree, distance),
           [](int black, int white, int beyond) { return black > white + beyond; });
  }
}

TEST(Morphology, APointGrowsIntoABallWiderThanATile) {
  const Grid grid{{200, 30, 30}, affine(diagonal({0.1, 1, 1}), {})};
  const glm::ivec3 middle(99, 14, 16);
  const Octree point = octree_where(grid, [&](const glm::ivec3& voxel) { return voxel == middle; });
  Octree alone;
  ThreadTeam(1).run([&] { alone = dilated(point, 9.05); });
  EXPECT_TRUE(holds_just(alone.blocks(), grid, [&](const glm::ivec3& voxel) {
    return glm::distance(centre_of(grid, voxel), centre_of(grid, middle)) <= 9.05;
  }));
  EXPECT_TRUE(alone == dilated(point, 9.05));
  EXPECT_TRUE(contains(error_of([&] { dilated(point, 26); }), "which is 25.6 mm here"));
}

TEST(Morphology, NeedsNoMemoryForTheEmptyPartOfAVastGrid) {
  NodeList nodes;
  nodes.append({encode(glm::ivec3(40'000)), 3});
  const Octree cube({glm::ivec3(60'000)}, std::move(nodes));
  Job job;
  EXPECT_EQ(measure(dilated(cube, 1)).voxels, 512 + 6 * 64);
  const Octree shell =
      Octree::of_blocks(cube.grid(), cube.blocks() - eroded(cube, 1, Beyond::unknown).blocks());
  EXPECT_EQ(measure(shell).voxels, 512 - 216);
  EXPECT_TRUE(solidified(shell, job) == cube);
}

TEST(Islands, CavitiesAreWhatNoFloodFromTheEdgeReaches) {
  const Grid grid{{40, 35, 33}};
  const Octree octree = noise(grid, 72, 12);
  const Volume layout(ScanHeader{grid});
  std::vector<glm::ivec3> edge;
  for_each_voxel(grid.size, [&](const glm::ivec3& voxel) {
    if (smallest(voxel) == 0 || smallest(grid.size - 1 - voxel) == 0) edge.push_back(voxel);
  });
  const std::vector<bool> outside =
      reached_from(edge, layout, [&](const glm::ivec3& voxel) { return !is_black(octree, voxel); });
  Job job;
  EXPECT_TRUE(holds_just(solidified(octree, job).blocks(), grid,
                         [&](const glm::ivec3& voxel) { return !outside[layout.offset(voxel)]; }));
}

TEST(Islands, HolesOfASliceAreWhatNoFloodWithinItReaches) {
  const Grid grid{{40, 19, 33}};
  const Octree octree = noise(grid, 45, 12);
  const Volume layout(ScanHeader{grid});
  Job job;
  for (int axis = 0; axis < 3; ++axis) {
    const BlockTree solid = solidified_by_slice(octree, axis, job).blocks();
    for (int slice = 0; slice < grid.size[axis]; ++slice) {
      std::vector<glm::ivec3> edge;
      for_each_voxel(grid.size, [&](const glm::ivec3& voxel) {
        glm::ivec3 to_edge = glm::min(voxel, grid.size - 1 - voxel);
        to_edge[axis] = 1;
        if (voxel[axis] == slice && smallest(to_edge) == 0) edge.push_back(voxel);
      });
      const std::vector<bool> outside = reached_from(edge, layout, [&](const glm::ivec3& voxel) {
        return voxel[axis] == slice && !is_black(octree, voxel);
      });
      for_each_voxel(grid.size, [&](const glm::ivec3& voxel) {
        if (voxel[axis] != slice) return;
        ASSERT_EQ(solid.holds(voxel), !outside[layout.offset(voxel)]) << axis;
      });
    }
  }
}

TEST(Islands, AreDroppedOrSplitByTheirVolume) {
  const Grid grid{{14, 12, 10}, affine(diagonal({1, 2, 1}), {})};
  const Octree octree = noise(grid, 22, 13);
  const Volume layout(ScanHeader{grid});
  Job job;
  const Octree kept = without_small_islands(octree, 8, job);
  EXPECT_TRUE(holds_just(kept.blocks(), grid, [&](const glm::ivec3& voxel) {
    const std::vector<bool> own = reached_from(
        {voxel}, layout, [&](const glm::ivec3& other) { return is_black(octree, other); });
    return std::count(own.begin(), own.end(), true) >= 4;
  }));
  BlockTree all;
  std::uint64_t last = ~std::uint64_t{0};
  for (const Octree& island : islands_of(octree, 8, job)) {
    EXPECT_LE(measure(island).voxels, last);
    last = measure(island).voxels;
    all = all | island.blocks();
  }
  EXPECT_TRUE(all == kept.blocks());
}

TEST(Printing, FindsEachFaultAndItsCureMendsIt) {
  // A block with a void; on it a fin of 1 mm and one of 2 mm, which run to the grid's edge; and a
  // speck.
  const Grid grid{{40, 30, 30}, affine(glm::dmat3(0.5), {})};
  const auto in_fin = [](const glm::ivec3& voxel) { return voxel.x >= 8 && voxel.x < 10; };
  const Octree model = octree_where(grid, [&](const glm::ivec3& voxel) {
    if (voxel.z < 12) return voxel != glm::ivec3(20, 15, 6);
    return in_fin(voxel) || (voxel.x >= 20 && voxel.x < 24) || voxel == glm::ivec3(35, 15, 25);
  });
  Job job;
  const PrintCheck check = check_for_printing(model, 2, job);
  EXPECT_EQ(check.parts, 2);
  EXPECT_EQ(measure(check.loose_parts).voxels, 1);
  EXPECT_EQ(check.voids.count, 1);
  EXPECT_TRUE(check.thin.blocks().holds({8, 15, 20}));
  for (const glm::ivec3& voxel : voxels_of(check.thin)) ASSERT_TRUE(in_fin(voxel) || voxel.x == 35);
  const PrintCheck cured = check_for_printing(
      solidified(reinforced(without_small_islands(model, 1, job), 2), job), 2, job);
  EXPECT_EQ(cured.parts, 1);
  EXPECT_EQ(cured.voids.count, 0);
  EXPECT_TRUE(cured.thin.empty());
}

TEST(Printing, WrappingFillsAJarWhoseMouthIsNarrow) {
  const Grid grid{glm::ivec3(31)};
  const auto reach = [](const glm::ivec3& voxel) {
    return glm::distance(glm::dvec3(voxel), glm::dvec3(15));
  };
  const Octree jar = octree_where(grid, [&](const glm::ivec3& voxel) {
    return reach(voxel) <= 15 && reach(voxel) > 12 &&
           (voxel.z < 15 || std::hypot(voxel.x - 15, voxel.y - 15) > 3);
  });
  Job job;
  EXPECT_FALSE(wrapped(jar, 2, job).blocks().holds(glm::ivec3(15)));
  for (const Octree& filled : {wrapped(jar, 5, job), with_chambers_filled(jar, 5, job)}) {
    EXPECT_TRUE(filled.blocks().holds(glm::ivec3(15)));
    EXPECT_TRUE((jar.blocks() - filled.blocks()).empty());
    for (const glm::ivec3& voxel : voxels_of(filled)) ASSERT_LE(reach(voxel), 15.5);
  }
}

TEST(ScanFilters, MatchTheDenseTwins) {
  const Grid grid{{13, 11, 9}, affine(diagonal({0.7, -0.9, 1.3}), {})};
  std::mt19937 random(14);
  const Volume scan =
      scan_of(grid, [&](const glm::ivec3&) { return static_cast<int>(random() % 2000) - 1000; });
  const auto nearest = [&](const glm::ivec3& voxel) {
    return scan.value(glm::clamp(voxel, glm::ivec3(0), grid.size - 1));
  };
  Job job;
  const Volume blurred = gaussian_filtered(scan, 0.8, job);
  const Volume middle = median_filtered(scan, 1.5, job);
  for_each_voxel(grid.size, [&](const glm::ivec3& voxel) {
    glm::dvec2 sums(0);
    for_each_near(grid, voxel, 4, [&](const glm::ivec3& other) {
      sums += std::exp(-0.5 *
                       std::pow(glm::distance(centre_of(grid, voxel), centre_of(grid, other)) / 0.8,
                                2)) *
              glm::dvec2(nearest(other), 1);
    });
    ASSERT_NEAR(blurred.value(voxel), sums[0] / sums[1], 1);
    std::vector<double> near;
    for_each_near(grid, voxel, 1.5,
                  [&](const glm::ivec3& other) { near.push_back(nearest(other)); });
    std::ranges::sort(near);
    ASSERT_EQ(middle.value(voxel), near[near.size() / 2]);
  });
}

}  // namespace
}  // namespace octavo::test
