// Masks and label maps, from their files to their thresholds and surfaces.
#include <set>

#include "commands/counterpart.h"
#include "core/memory.h"
#include "formats/reading.h"
#include "voxels/octree/label_finder.h"
#include "voxels/octree/measures.h"

namespace octavo::test {
namespace {

using ValueAt = std::function<double(const glm::ivec3&)>;

Voxels open_values(int side, const ValueAt& value,
                   std::optional<std::size_t> budget = std::nullopt) {
  const Scratch scratch;
  std::vector<double> values;
  values.reserve(side * side * side);
  for (int i = 0; i < side * side * side; ++i)
    values.push_back(value(glm::ivec3(i, i / side, i / side / side) % side));
  ReadOptions options;
  options.raw = RawLayout{glm::ivec3(side), SampleType::f32};
  const BudgetScope scope(budget.value_or(0));
  return read_voxels(scratch.write("a", stored_as(SampleType::f32, values)), options,
                     KeepScan::or_paged);
}

/// A number for each cube of this side, from 1.
int cube_number(const glm::ivec3& voxel, int side) {
  return 1 + voxel.x / side + 32 * (voxel.y / side + 32 * (voxel.z / side));
}

TEST(Masks, AnyTwoValuesMeshToTheVolumeOfTheirVoxels) {
  const std::vector<std::function<bool(const glm::ivec3&)>> shapes{
      [](auto voxel) { return glm::distance(glm::dvec3(voxel), glm::dvec3(8)) < 6; },
      [](auto voxel) { return voxel.z == 5; },
      [](auto voxel) { return voxel.x == voxel.z; },
      [](auto voxel) { return voxel.x == 3 && voxel.y == 4; },
      [](auto voxel) { return voxel == glm::ivec3(7); },
      [](auto voxel) { return voxel % 4 != glm::ivec3(1); }};
  Job job;
  for (const auto& inside : shapes) {
    for (const glm::dvec2 pair : {glm::dvec2(0, 1), {0, 255}, {-1000, 0.5}}) {
      Voxels mask = open_values(16, [&](auto voxel) { return pair[inside(voxel) ? 1 : 0]; });
      const double volume = measure(mask.octree).volume_mm3;
      VoxelObject object{.octree = std::make_shared<const Octree>(std::move(mask.octree))};
      object.scan = mask.scan;
      object.threshold = mask.threshold;
      EXPECT_NEAR(measure(surface_of(object, {}, job)).volume, volume, 1e-3 * volume);
    }
  }
}

TEST(LabelMaps, MayHaveThousandsOfLabelsHoweverSmallOrHigh) {
  for (const int first : {0, 100'000}) {
    for (const int side : {2, 4}) {
      const Voxels voxels =
          open_values(16 * side, [&](auto voxel) { return first + cube_number(voxel, side); });
      ASSERT_TRUE(voxels.labels);
      EXPECT_EQ(voxels.labels->values().size(), 4096U);
      EXPECT_EQ(voxels.threshold, not_zero);
    }
  }
}

TEST(LabelMaps, AnEnlargedScanIsNotOne) {
  std::mt19937 random(1);
  std::vector<double> cubes(32 * 32 * 32 + 1);
  for (double& cube : cubes) cube = static_cast<double>(random() % 3000);
  EXPECT_FALSE(open_values(72, [&](auto voxel) { return cubes[cube_number(voxel, 3)]; }).labels);
}

TEST(LabelMaps, SeveralHighValuesInPatchesAreInDoubt) {
  for (const int width : {2, 16, 32}) {
    Job job;
    const Volume scan =
        scan_of({glm::ivec3(32)}, [&](auto voxel) { return 1000 + voxel.z / width; });
    LabelFinder finder(scan.header());
    finder.add_all(scan, job);
    EXPECT_EQ(finder.is_doubtful(), width < 32);
  }
}

TEST(LabelMaps, PastTheLimitOfRunsTheyAreStillKnownAndSaySo) {
  Job job;
  const Volume scan = scan_of({glm::ivec3(32)}, [](auto voxel) { return 1 + voxel.x / 7; });
  LabelFinder finder(scan.header(), 100);
  finder.add_all(scan, job);
  EXPECT_EQ(finder.meaning(), Meaning::labels);
  EXPECT_FALSE(finder.finish(job));
  EXPECT_TRUE(contains(job.warnings().at(0), "limit of 100 runs"));
}

TEST(LabelMaps, ReducingThemOrMasksMakesNoNewValues) {
  for (const int kinds : {2, 4}) {
    const Voxels voxels = open_values(
        32, [&](auto voxel) { return 20 * (voxel.x / 7 % kinds); }, 20'000);
    ASSERT_EQ(voxels.scan->grid().size, glm::ivec3(16));
    const std::span<const float> samples = voxels.scan->samples<float>();
    EXPECT_EQ(std::ssize(std::set(samples.begin(), samples.end())), kinds);
    EXPECT_EQ(voxels.labels != nullptr, kinds > 2);
  }
}

}  // namespace
}  // namespace octavo::test
