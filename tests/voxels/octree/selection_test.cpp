#include <gtest/gtest.h>

#include <map>

#include "support/files.h"
#include "voxels/octree/clip.h"
#include "voxels/octree/components.h"
#include "voxels/octree/label_tools.h"
#include "voxels/octree/measures.h"
#include "voxels/octree/neighbours.h"
#include "voxels/octree/probe.h"
#include "voxels/octree/resample.h"
#include "voxels/octree/set_operations.h"
#include "voxels/octree/twins.h"
#include "voxels/transform/motion.h"

namespace octavo::test {
namespace {

using enum SetOperation;

bool expected(SetOperation operation, bool a, bool b) {
  if (operation == unite) return a || b;
  return a && b == (operation == intersect);
}

TEST(SetOperations, MatchTheVoxelsOneByOne) {
  Job job;
  for (unsigned seed = 0; seed < 8; ++seed) {
    const Octree a = octree_of(random_scan({37, 32, 21}, seed));
    const Octree b = octree_of(random_scan({37, 32, 21}, seed + 100));
    for (const SetOperation operation : {unite, intersect, subtract}) {
      EXPECT_TRUE(combined(operation, a, b, job) == octree_where(a.grid(), [&](const auto& voxel) {
                    return expected(operation, is_black(a, voxel), is_black(b, voxel));
                  }));
    }
    EXPECT_TRUE(combined(subtract, a, a, job).empty());
    EXPECT_TRUE(
        combined(unite, combined(subtract, a, b, job), combined(intersect, a, b, job), job) == a);
  }
}

TEST(SetOperations, AUnionGrowsItsGridAndLosesNothing) {
  Job job;
  const Octree a = octree_of(random_scan({20, 17, 9}, 1));
  const glm::dvec3 shift = glm::dmat3(a.grid().index_to_patient) * glm::dvec3(-31, 22, -3);
  const Octree b = placed(a, translation(shift));
  const Measures both = measure(combined(unite, a, b, job));
  EXPECT_EQ(both.voxels, 2 * measure(a).voxels);
  EXPECT_LT(glm::distance(both.centroid_mm, measure(a).centroid_mm + shift / 2.0), 1e-9);
  EXPECT_TRUE(combined(subtract, a, b, job) == a);
  EXPECT_TRUE(job.warnings().empty());

  combined(unite, a, placed(a, scaling(glm::dvec3(0.5))), job);
  EXPECT_EQ(job.warnings().size(), 1);
  const Octree far = placed(a, translation({1e6, 0, 0}));
  EXPECT_TRUE(contains(error_of([&] { combined(unite, a, far, job); }), "too large"));
}

TEST(Resample, MatchesTheVoxelsOneByOneUnderAnyMap) {
  Job job;
  std::mt19937 random(3);
  for (unsigned seed = 0; seed < 8; ++seed) {
    const Octree source = octree_of(random_scan({30, 24, 19}, seed));
    const glm::dvec3 factors = (random_vector(random, 0.6) + 0.8) * (seed % 2 == 0 ? 1.0 : -1.0);
    const glm::dmat4 motion =
        rotation(random_vector(random, 1), 47.0 * seed + 5) * scaling(factors);
    const Octree result = resampled(source, motion, job);
    const glm::dmat4 back = glm::inverse(motion);
    const auto twin_on = [&](const Grid& grid) {
      return octree_where(grid, [&](const glm::ivec3& voxel) {
        return is_black_at(source, map_point(back, centre_of(grid, voxel)));
      });
    };
    EXPECT_TRUE(result == twin_on(result.grid()));
    const Grid wider = grid_of_box(result.grid(), {glm::ivec3(-2), result.grid().size + 2});
    EXPECT_EQ(measure(twin_on(wider)).voxels, measure(result).voxels);
  }
}

TEST(Resample, AQuarterTurnKeepsEveryVoxelEvenWhenCentresFallOnFaces) {
  Job job;
  const Octree source = noise({{9, 12, 7}}, 40, 1);
  for (const glm::dvec3 pivot : {glm::dvec3(0), glm::dvec3(0.5, 0, 0)}) {
    const Octree turned = resampled(source, rotation({0, 0, 1}, 90, pivot), job);
    EXPECT_EQ(measure(turned).voxels, measure(source).voxels);
  }
}

TEST(Resample, LabelsFollowTheirVoxels) {
  Job job;
  const Octree source = solid_cube(3);
  const Labels labels({{0, 256, 5}, {256, 512, 9}});  // x below 4, and the rest
  const glm::dmat4 turn = rotation({0, 0, 1}, 90);
  const Octree turned = resampled(source, turn, job);
  const Labels result = resampled(labels, source.grid(), turn, turned.grid(), job);
  ASSERT_EQ(turned.grid().size, glm::ivec3(8));
  for (const glm::ivec3& voxel : voxels_of(turned)) {
    ASSERT_EQ(result.value_at(encode(voxel)), voxel.y < 4 ? 5 : 9);
  }
}

TEST(Clip, MatchesTheVoxelsOneByOne) {
  std::mt19937 random(5);
  for (unsigned seed = 0; seed < 12; ++seed) {
    const Octree whole = octree_of(random_scan({40, 33, 18}, seed));
    const Grid& grid = whole.grid();
    std::vector<HalfSpace> halves;
    for (unsigned i = 0; i <= seed % 3; ++i) {
      halves.push_back(
          half_space(random_vector(random, 1), grid.centre() + random_vector(random, 6)));
    }
    const Octree cut = clipped(whole, halves);
    EXPECT_TRUE(cut == octree_where(grid, [&](const glm::ivec3& voxel) {
                  const auto inside = [&](const HalfSpace& half) {
                    return half.distance(centre_of(grid, voxel)) <= 0;
                  };
                  return is_black(whole, voxel) && std::ranges::all_of(halves, inside);
                }));
    const glm::dmat4 motion = rotation({1, 2, 3}, 40) * scaling({2, -1, 0.5}, {3, 4, 5});
    for (HalfSpace& half : halves) half = moved(half, motion);
    EXPECT_TRUE(clipped(placed(whole, motion), halves) == placed(cut, motion));
  }
}

TEST(Clip, KeepsCentresOnThePlaneAndNeedNotVisitVoxels) {
  EXPECT_EQ(measure(clipped(solid_cube(4), box_sides({2, 3, 4}, {5, 3, 9}))).voxels, 4 * 1 * 6);
  const std::array half{half_space({1, 0, 0}, {32767, 0, 0})};
  EXPECT_EQ(clipped(solid_cube(16), half).nodes().size(), 4);
}

/// Floods from each voxel in turn.
std::map<Morton, std::uint32_t> flooded_numbers(const Octree& octree) {
  std::map<Morton, std::uint32_t> numbers;
  std::uint32_t count = 0;
  for (const glm::ivec3& start : voxels_of(octree)) {
    if (numbers.contains(encode(start))) continue;
    for (std::vector front{start}; !front.empty();) {
      const glm::ivec3 voxel = front.back();
      front.pop_back();
      if (!is_black(octree, voxel) || !numbers.emplace(encode(voxel), count).second) continue;
      for (const Side side : all_sides) {
        front.push_back(voxel + (side.upper ? 1 : -1) * octant(side.digit_bit()));
      }
    }
    ++count;
  }
  return numbers;
}

TEST(Components, MatchAFloodOverVoxels) {
  Job job;
  for (unsigned seed = 0; seed < 12; ++seed) {
    const Octree octree = seed % 2 == 0 ? octree_of(random_scan({45, 33, 27}, seed))
                                        : noise(awkward_grid({19, 22, 13}), 20 + 2 * seed, seed);
    const Components components(octree, job);
    const auto numbers = flooded_numbers(octree);
    std::vector<std::uint64_t> sizes(components.voxels().size());
    std::vector<NodeList> nodes(sizes.size());
    for (const LocationCode node : octree.nodes()) {
      sizes.at(numbers.at(node.first())) += node.voxels();
      nodes[numbers.at(node.first())].append(node);
    }
    EXPECT_TRUE(std::ranges::equal(components.voxels(), sizes));
    const std::vector<Octree> each = components.each_chosen(std::vector(sizes.size(), true));
    for (std::size_t i = 0; i < sizes.size(); ++i)
      ASSERT_EQ(each.at(i), Octree(octree.grid(), nodes[i]));
    EXPECT_EQ(measure(largest_component(octree, job)).voxels, std::ranges::max(sizes));
  }
  EXPECT_TRUE(largest_component(Octree(), job).empty());
}

TEST(Components, APointOnOrNearAPartChoosesIt) {
  Job job;
  const Grid grid{{30, 4, 4}};
  const Octree left = octree_where(grid, [](const glm::ivec3& voxel) { return voxel.x < 5; });
  const Octree right = octree_where(grid, [](const glm::ivec3& voxel) { return voxel.x > 20; });
  const Octree both = combined(unite, left, right, job);
  EXPECT_TRUE(component_at(both, {2, 2, 2}, job) == left);
  EXPECT_TRUE(without_component_at(both, {-1.2, 2, 2}, job) == right);
  EXPECT_TRUE(contains(error_of([&] {
                         component_at(both, {12, 2, 2}, job);
                       }),
                       "no selected voxel"));
  EXPECT_NE(error_of([&] { component_at(both, {1e29, 2, 2}, job); }), "");
}

TEST(ValueStatistics, MatchAClosedFormFarFromZero) {
  const Grid grid{{41, 40, 30}};
  Volume scan({grid, SampleType::f64, {-2, 7}});
  for_each_voxel(grid.size, [&](const glm::ivec3& voxel) {
    scan.samples<double>()[scan.offset(voxel)] = 1e9 + voxel.x;
  });
  const Octree chequered =
      octree_where(grid, [](const glm::ivec3& v) { return (v.y + v.z) % 2 == 0; });
  const ValueStatistics values = value_statistics(chequered, scan);
  EXPECT_EQ(values.count, grid.voxels() / 2);
  EXPECT_NEAR(values.mean, 7 - 2 * (1e9 + 20), 1e-5);
  EXPECT_NEAR(values.deviation, 2 * std::sqrt((41 * 41 - 1) / 12.0), 1e-9);
}

}  // namespace
}  // namespace octavo::test
