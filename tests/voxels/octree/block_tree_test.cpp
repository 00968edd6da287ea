#include <gtest/gtest.h>

#include "voxels/octree/label_tools.h"
#include "voxels/octree/mask_tree.h"
#include "voxels/octree/measures.h"
#include "voxels/octree/probe.h"
#include "voxels/octree/set_operations.h"
#include "voxels/octree/twins.h"

namespace octavo::test {
namespace {

Octree from_blocks(const Octree& octree) {
  return Octree::of_blocks(octree.grid(), octree.blocks());
}

TEST(BlockTree, HoldsTheSameVoxelsAsTheNodes) {
  for (const Octree& octree : {octree_of(random_scan({70, 41, 37}, 1)), noise({{19, 33, 5}}, 50, 2),
                               solid_cube(6), solid_cube(2), Octree()}) {
    const Octree edited = from_blocks(octree);
    EXPECT_EQ(edited.empty(), octree.empty());
    const MaskTree index(edited);
    VoxelBox bounds = VoxelBox::none();
    for_each_voxel(octree.grid().size, [&](const glm::ivec3& voxel) {
      const bool black = is_black(octree, voxel);
      ASSERT_EQ(edited.blocks().holds(voxel), black);
      ASSERT_EQ((index.brick_around(encode(voxel)) >> encode(voxel) % 64 & 1) != 0, black);
      if (black) bounds.add({voxel, voxel});
    });
    EXPECT_EQ(edited.blocks().bounds(), bounds);
    EXPECT_TRUE(edited == octree);
  }
}

TEST(BlockTree, CombinesAsTheNodesDo) {
  const Octree one = octree_of(random_scan({70, 64, 37}, 3));
  const Octree other = octree_of(random_scan({70, 64, 37}, 4));
  for (const SetOperation operation :
       {SetOperation::unite, SetOperation::intersect, SetOperation::subtract}) {
    const Octree wanted(one.grid(), combined(operation, one.nodes(), other.nodes()));
    const BlockTree made = combined(operation, one.blocks(), other.blocks());
    EXPECT_TRUE(Octree::of_blocks(one.grid(), made) == wanted);
    EXPECT_TRUE(made == wanted.blocks());
    EXPECT_FALSE(made == one.blocks());
  }
}

TEST(BlockTree, AnEditSharesAllThatItDidNotTouch) {
  const Octree whole = noise({glm::ivec3(96)}, 50, 5);
  const std::size_t all = whole.blocks().own_bytes();
  const Octree speck =
      octree_where(whole.grid(), [](const glm::ivec3& voxel) { return largest(voxel) < 3; });
  const BlockTree edited = whole.blocks() | speck.blocks();
  EXPECT_GT(edited.own_bytes(), 0);
  EXPECT_LT(edited.own_bytes(), all / 30);
  EXPECT_EQ(&edited.bricks({48, 48, 48}), &whole.blocks().bricks({48, 48, 48}));
}

TEST(BlockTree, FiguresFollowFromWhatChanged) {
  const Volume scan = scan_of(awkward_grid({30, 28, 20}), [](const glm::ivec3& voxel) {
    return 7 * voxel.x - voxel.y * voxel.z;
  });
  const Octree before = noise(scan.grid(), 30, 6);
  const Octree after = noise(scan.grid(), 60, 7);
  const Octree joined = Octree::of_blocks(scan.grid(), after.blocks() - before.blocks());
  const Octree left = Octree::of_blocks(scan.grid(), before.blocks() - after.blocks());
  const Measures measures = updated(measure(before), measure(joined), measure(left), scan.grid());
  EXPECT_EQ(measures.voxels, measure(after).voxels);
  EXPECT_LT(glm::distance(measures.centroid_mm, measure(after).centroid_mm), 1e-9);
  const ValueStatistics values = updated(
      value_statistics(before, scan), value_statistics(joined, scan), value_statistics(left, scan));
  EXPECT_NEAR(values.mean, value_statistics(after, scan).mean, 1e-9);
  EXPECT_NEAR(values.deviation, value_statistics(after, scan).deviation, 1e-9);
}

TEST(Labels, KeepOverlappingSegmentsApartThroughAMotion) {
  const Grid grid{{33, 20, 18}};
  std::vector<Segment> segments;
  for (const Label label : {7, 2, 300})
    segments.push_back({{label, "part", rgb(label)}, noise(grid, 40, label)});
  Job job;
  const glm::dmat4 shift = affine(glm::dmat3(1), {3, 0, 1});
  const Grid moved{grid.size, shift};
  const Labels labels = resampled(labels_of(segments), grid, shift, moved, job);
  const std::vector<Segment> found = segments_of(labelled_voxels(labels, moved), labels);
  ASSERT_EQ(found.size(), 3);
  for (int i = 0; i < 3; ++i) {
    EXPECT_TRUE(static_cast<const LabelName&>(found[i]) == segments[i]);
    EXPECT_TRUE(found[i].octree.blocks() == segments[i].octree.blocks());
  }
  for (const glm::ivec3& voxel : voxels_of(segments[2].octree))
    ASSERT_EQ(labels.value_at(encode(voxel)), 300);
}

}  // namespace
}  // namespace octavo::test
