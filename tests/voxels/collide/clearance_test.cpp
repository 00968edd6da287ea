#include "voxels/collide/clearance.h"

#include <gtest/gtest.h>

#include "core/motion.h"
#include "core/vector_target.h"
#include "support/scenes.h"
#include "voxels/collide/overlap.h"

namespace octavo::test {
namespace {

/// The slow twin of gap_between: descent along one edge of one box at a time, which on a convex
/// quadratic within bounds reaches the least.
double gap_by_descent(const Parallelepiped& one, const Parallelepiped& other) {
  glm::dvec3 way = other.centre - one.centre;
  std::array<double, 6> shares{};
  for (int round = 0; round < 20'000; ++round) {
    for (int i = 0; i < 6; ++i) {
      const glm::dvec3 edge = i < 3 ? one.half_edges[i] : other.half_edges[i - 3];
      const double share =
          std::clamp(shares[i] - glm::dot(way, edge) / glm::dot(edge, edge), -1.0, 1.0);
      way += (share - std::exchange(shares[i], share)) * edge;
    }
  }
  return glm::length(way);
}

double gap_of_every_pair(const Octree& one, const glm::dmat4& pose, const Octree& other) {
  const auto box_of = [](LocationCode node, const glm::dmat4& map) {
    const double half = node.side() / 2.0;
    return Parallelepiped{map_point(map, glm::dvec3(node.least_corner()) + half),
                          glm::dmat3(map) * half};
  };
  double least = infinity;
  for (const LocationCode own : one.nodes()) {
    const Parallelepiped box = box_of(own, pose * one.grid().voxel_to_patient());
    for (const LocationCode node : other.nodes()) {
      if (const auto gap = gap_between(box, box_of(node, other.grid().voxel_to_patient()), least))
        least = std::min(least, gap->length());
    }
  }
  return least;
}

bool lies_in(const glm::dvec3& point, const Parallelepiped& box) {
  return largest(glm::abs(glm::inverse(box.half_edges) * (point - box.centre))) < 1 + 1e-6;
}

Octree few_specks(const glm::ivec3& size, unsigned seed) {
  std::mt19937 random(seed);
  return octree_of(scan_of(awkward_grid(size), [&](const glm::ivec3& voxel) {
    return largest(voxel) < 5 || random() % 150 == 0 ? 1000 : 0;
  }));
}

TEST(BoxGap, MatchesDescentOnRandomAndOnParallelBoxes) {
  std::mt19937 random(1);
  int closed = 0;
  for (int i = 0; i < 120; ++i) {
    const auto box = [&] {
      const glm::dmat3 edges = diagonal(1.5 + random_vector(random, 1));
      const glm::dmat3 skewed(random_vector(random, 0.4), random_vector(random, 0.4),
                              random_vector(random, 0.4));
      return Parallelepiped{
          random_vector(random, 4),
          i % 3 == 0 ? edges
                     : glm::dmat3(rotation(random_vector(random, 1), i)) * (edges + skewed / 2.0)};
    };
    const std::array boxes{box(), box()};
    const Gap gap = gap_between(boxes[0], boxes[1]).value();
    EXPECT_NEAR(gap.length(), gap_by_descent(boxes[0], boxes[1]), 1e-5) << i;
    EXPECT_TRUE(lies_in(gap.from, boxes[0]) && lies_in(gap.to, boxes[1])) << i;
    closed += gap.is_closed() ? 1 : 0;
  }
  EXPECT_GT(closed, 10);
  EXPECT_LT(closed, 80);
}

TEST(LeastGap, MatchesEveryPairOfNodesInRandomPosesByBothMethodsOnEveryTarget) {
  std::mt19937 random(2);
  const Octree one = few_specks({19, 12, 23}, 1);
  const Octree other = few_specks({9, 40, 14}, 2);
  const std::array trees{MaskTree(one), MaskTree(other)};
  int closed = 0;
  for (int i = 0; i < 60; ++i) {
    const glm::dmat4 pose =
        translation(random_vector(random, i / 2.0)) *
        rotation(random_vector(random, 1), i % 5 == 0 ? 0 : 37.0 * i, one.grid().centre());
    const double expected = gap_of_every_pair(one, pose, other);
    const PosedTree moved{trees.data(), pose * one.grid().voxel_to_patient()};
    const PosedTree still{&trees[1], other.grid().voxel_to_patient()};
    closed += expected == 0 ? 1 : 0;
    for (const VectorTarget& target : vector_targets()) {
      const ForcedVectorTarget forced(target);
      for (const auto& [name, method] : method_names) {
        EXPECT_NEAR(least_gap(moved, still, method).gap.value().length(), expected, 2e-4)
            << i << name << target.name;
        EXPECT_EQ(least_gap(moved, still, method, 0).gap.has_value(), expected == 0)
            << i << name << target.name;
      }
    }
    if (expected > 0.1) {
      EXPECT_FALSE(least_gap(moved, still, Method::basis, expected - 0.01).gap);
    }
  }
  EXPECT_GT(closed, 5);
  EXPECT_LT(closed, 50);
}

TEST(LeastGap, PassesOverTiesBetweenFlatFacesAndCountsATouchAsMeeting) {
  const MaskTree plate(octree_of(scan_of({{200, 200, 1}}, [](const glm::ivec3&) { return 1000; })));
  const auto search_at = [&](double height) {
    return least_gap({&plate, glm::dmat4(1)}, {&plate, translation({0.3, 0.2, height})});
  };
  EXPECT_NEAR(search_at(1.25).gap.value().length(), 0.25, 1e-9);
  EXPECT_TRUE(search_at(1).gap.value().is_closed());
  EXPECT_FALSE(search_at(1 + 1e-6).gap.value().is_closed());
  // Each voxel is held against its near neighbours only, of the other plate's 40,000.
  EXPECT_LT(search_at(1.25).pairs_tested, 200 * 200 * 50);
}

TEST(LeastGap, IsNothingForAnEmptyTreeAndZeroWithinAFullOne) {
  const MaskTree empty{Octree()};
  const MaskTree full(octree_of(scan_of({{16, 16, 16}}, [](const glm::ivec3&) { return 1000; })));
  EXPECT_FALSE(least_gap({&empty, glm::dmat4(1)}, {&full, glm::dmat4(1)}).gap);
  EXPECT_TRUE(least_gap({&full, scaling(glm::dvec3(0.1), glm::dvec3(8))}, {&full, glm::dmat4(1)})
                  .gap.value()
                  .is_closed());
}

TEST(Overlap, HoldsJustTheVoxelsWhoseCentresLieInTheOther) {
  std::mt19937 random(3);
  const Octree own = octree_of(random_scan({40, 33, 37}, 1));
  const Octree other = octree_of(random_scan({21, 30, 25}, 2));
  const std::array trees{MaskTree(own), MaskTree(other)};
  for (const double scale : {0.4, 1.0, 2.5, 9.0}) {
    const glm::dmat4 map =
        translation(glm::dvec3(20, 16, 18) + random_vector(random, 3)) *
        rotation(random_vector(random, 1), 50) * scaling(glm::dvec3(scale)) *
        translation(-glm::dvec3(other.nodes()[other.nodes().size() / 2].least_corner()));
    std::vector<glm::ivec3> expected = voxels_of(own);
    std::erase_if(expected, [&](const glm::dvec3& voxel) {
      return !other.find(glm::floor(map_point(glm::inverse(map), voxel + 0.5)));
    });
    EXPECT_EQ(
        voxels_of(Octree(own.grid(), overlap_of({trees.data(), glm::dmat4(1)}, {&trees[1], map}))),
        expected)
        << scale;
    EXPECT_TRUE(scale < 2 || !expected.empty());
  }
}

}  // namespace
}  // namespace octavo::test
