// A scan's values in nodes, in shapes and along lines.
#include <gtest/gtest.h>

#include <numbers>

#include "support/scenes.h"
#include "voxels/volume/range_tree.h"
#include "voxels/volume/region_of_interest.h"

namespace octavo::test {
namespace {

/// Each value is 1 + x + 100 y + 1000 z, for indices.
Volume ramp_on(const Grid& grid) {
  return scan_of(
      grid, [](const glm::ivec3& voxel) { return 1 + voxel.x + 100 * voxel.y + 1000 * voxel.z; });
}

TEST(RangeTrees, HoldTheEndsOfEachNodesCorners) {
  const Volume scan = ramp_on({{33, 20, 9}});
  const RangeTree tree(scan);
  EXPECT_EQ(tree.leaves(), glm::ivec3(4, 3, 1));
  ASSERT_EQ(tree.root_level(), 5);
  for (int level = RangeTree::leaf_level; level <= 5; ++level) {
    for_each_voxel(((scan.grid().size - 2) >> level) + 1, [&](const glm::ivec3& node) {
      const ValueRange range = tree.at(node << level, level);
      EXPECT_EQ(range.least, scan.value(node << level));
      EXPECT_EQ(range.greatest, scan.value(glm::min((node + 1) << level, scan.grid().size - 1)));
      EXPECT_TRUE(level > RangeTree::leaf_level ||
                  range.mean == (range.least + range.greatest) / 2);
    });
  }
  EXPECT_TRUE(tree.at({0, 24, 0}, 3).empty());
}

TEST(RegionsOfInterest, CountTheVoxelsWhoseCentresTheyHold) {
  const Volume scan = ramp_on({{21, 21, 21}, diagonal({1, 1, 2})});
  const RegionValues disc = values_in_circle(scan, {{10, 10, 20.6}, 5}, {0, 0, -1});
  EXPECT_EQ(disc.count, 81);
  EXPECT_NEAR(disc.mean, 11011, 1e-9);
  EXPECT_EQ(disc.least, 10511);
  EXPECT_EQ(disc.greatest, 11511);

  const std::vector<glm::dvec3> ell{{0.5, 3, 1}, {4.5, 3, 1}, {4.5, 3, 3},
                                    {2.5, 3, 3}, {2.5, 3, 7}, {0.5, 3, 7}};
  EXPECT_EQ(values_in_polygon(scan, ell, {0, 1, 0}).count, 8);

  const RegionValues ball = values_in_ball(scan, {{10, 10, 20}, 1});
  EXPECT_EQ(ball.count, 5);
  EXPECT_NEAR(ball.deviation, std::sqrt((2 + 2 * 100 * 100) / 5.0), 1e-9);
  EXPECT_EQ(values_in_ball(scan, {{0, 0, 0}, 1e9}).count, 21 * 21 * 21);
  EXPECT_EQ(values_in_ball(scan, {{-1e12, 0, 0}, 3}).count, 0);
}

TEST(RegionsOfInterest, TakeOneLayerOfVoxelsAtAnyAngle) {
  const Volume scan = ramp_on({glm::ivec3(31)});
  const glm::dvec3 normal = glm::normalize(glm::dvec3(1, 2, 4));
  const RegionValues disc = values_in_circle(scan, {glm::dvec3(15), 12}, normal);
  EXPECT_NEAR(disc.count, std::numbers::pi * 144 * normal.z, 8);
  EXPECT_NEAR(disc.mean, scan.value(glm::ivec3(15)), 150);
}

TEST(Profiles, AreInterpolatedAndEndWithTheScan) {
  const Volume scan = ramp_on({{11, 3, 3}, diagonal({2, 1, 1})});
  const std::vector<ProfilePoint> profile = profile_along(scan, {4, 1, 1}, {24, 1, 1});
  ASSERT_EQ(profile.size(), 21);
  EXPECT_EQ(profile[3].distance, 3);
  EXPECT_NEAR(profile[3].value, 1104.5, 1e-9);
  EXPECT_TRUE(std::isnan(profile.back().value));
}

}  // namespace
}  // namespace octavo::test
