#include "voxels/transform/corners.h"

#include <gtest/gtest.h>
#include <rapidcheck.h>

#include "core/vector_target.h"
#include "support/scenes.h"

namespace octavo {
namespace {

/// A turn about any axis through any point, an uneven scaling that may mirror, a translation, and
/// half the time a perspective.
CornerTask random_task(std::mt19937& random) {
  const auto depth = static_cast<int>(random() % (max_depth + 1));
  const double side = 1 << depth;
  const glm::dvec3 factors = test::random_vector(random, 2);
  glm::dmat4 map = translation(test::random_vector(random, side)) *
                   rotation(test::random_vector(random, 1), static_cast<double>(random() % 360),
                            test::random_vector(random, side)) *
                   scaling(factors + 0.1 * glm::sign(factors));
  if (random() % 2 == 0) map = perspective(3 * side) * map;
  return {depth, map, corners_of(visible_sides(map))};
}

void check_path(Method method, Tuning tuning, unsigned seed) {
  std::mt19937 random(seed);
  const CornerTask task = random_task(random);
  std::vector<LocationCode> nodes(seed % 16 == 0 ? 8192 + random() % 50 : 1 + random() % 50);
  for (LocationCode& node : nodes) {
    node = {(Morton{random()} << 32 | random()) % voxels_at_level(task.depth),
            static_cast<int>(random() % (task.depth + 1))};
  }
  Corners corners;
  const CornerKernel kernel = corner_kernel(task, method, tuning);
  const std::uint64_t products =
      kernel.setup_products + transform_corners(task, kernel, nodes, corners);
  RC_ASSERT(products == (method == Method::basis ? 4 : nodes.size() * task.corners.size()));
  double worst = 0;
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    for (std::size_t slot = 0; slot < task.corners.size(); ++slot) {
      const glm::dvec4 exact =
          task.map *
          glm::dvec4(nodes[i].least_corner() + nodes[i].side() * octant(task.corners[slot]), 1);
      const glm::dvec4 error = glm::dvec4(corners.at(i, slot)) - exact;
      const double relative =
          glm::length(glm::dvec3(error)) / (1 << task.depth) + std::abs(error.w);
      if (!(relative <= worst)) worst = relative;
    }
  }
  RC_ASSERT(worst < 1e-5);
}

TEST(Corners, AllFourPathsMatchTheExactProductOnEveryTarget) {
  for (const VectorTarget& target : vector_targets()) {
    const ForcedVectorTarget forced(target);
    for (const auto& method : method_names) {
      for (const auto& tuning : tuning_names) {
        EXPECT_TRUE(rc::check([&](unsigned seed) { check_path(method.value, tuning.value, seed); }))
            << target.name << ", " << method.name << ", " << tuning.name;
      }
    }
  }
}

TEST(Corners, OneTwoOrThreeFacesHaveFourSixOrSeven) {
  EXPECT_EQ(corners_of(visible_sides(glm::dmat4(1))), (std::vector{0, 2, 4, 6}));
  EXPECT_EQ(corners_of(visible_sides(scaling({1, 1, -1}))), (std::vector{1, 3, 5, 7}));
  EXPECT_EQ(corners_of(visible_sides(rotation({0, 1, 0}, 90))).size(), 4);
  EXPECT_EQ(corners_of(visible_sides(rotation({0, 1, 0}, 30))).size(), 6);
  EXPECT_EQ(corners_of(visible_sides(rotation({1, 1, 0}, 30))).size(), 7);
  EXPECT_EQ(corners_of(visible_sides(perspective(100))).size(), 8);
}

}  // namespace
}  // namespace octavo
