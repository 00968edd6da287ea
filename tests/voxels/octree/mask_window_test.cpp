#include "voxels/octree/mask_window.h"

#include <gtest/gtest.h>

#include "support/scenes.h"

namespace octavo::test {
namespace {

TEST(MaskWindows, HoldTheScansOwnVoxels) {
  const Volume scan = random_scan({70, 45, 37}, 3);
  const MaskTree tree(octree_of(scan));
  const auto is_black = [&](const glm::ivec3& voxel) {
    return scan.grid().contains(voxel) && scan.value(voxel) > 0;
  };
  std::mt19937 random(1);
  for (int round = 0; round < 40; ++round) {
    const glm::ivec3 least = 4 * glm::ivec3(random_vector(random, 7) + 5.0);
    const MaskWindow window(tree, least);
    const MaskWindow grown = window.grown();
    for_each_voxel(glm::ivec3(MaskWindow::side), [&](const glm::ivec3& place) {
      ASSERT_EQ(window.holds(place), is_black(least + place));
      if (smallest(place) == 0 || largest(place) == MaskWindow::side - 1) return;
      ASSERT_EQ(grown.holds(place), touches_black(tree, least + place - 1, least + place + 1));
    });
  }
}

TEST(MaskWindows, ABoxTouchesBlackJustWhenItHoldsSome) {
  const Octree octree = octree_of(random_scan({70, 45, 37}, 5));
  const MaskTree tree(octree);
  const std::vector<glm::ivec3> voxels = voxels_of(octree);
  std::mt19937 random(2);
  std::array<int, 2> answers{};
  for (int round = 0; round < 300; ++round) {
    const glm::ivec3 least = random_vector(random, 30) + 20.0;
    const glm::ivec3 greatest = least + glm::ivec3(glm::abs(random_vector(random, 18)));
    const bool holds = std::ranges::any_of(voxels, [&](const glm::ivec3& voxel) {
      return glm::clamp(voxel, least, greatest) == voxel;
    });
    ++answers[holds ? 1 : 0];
    ASSERT_EQ(touches_black(tree, least, greatest), holds);
    ASSERT_GE(touches_black(tree, least, greatest, 2), holds);
  }
  EXPECT_GT(std::ranges::min(answers), 30);
}

}  // namespace
}  // namespace octavo::test
