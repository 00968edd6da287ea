#include <gtest/gtest.h>

#include <cmath>

#include "core/vector_target.h"
#include "support/files.h"
#include "support/scenes.h"
#include "voxels/volume/contrast.h"
#include "voxels/volume/phantom.h"

namespace octavo {
namespace {

using namespace test;

template <class T>
void expect_selection_by_value(SampleType type, const Rescale& rescale,
                               const Threshold& threshold) {
  std::vector<T> samples{std::numeric_limits<T>::lowest(), std::numeric_limits<T>::max(),
                         std::numeric_limits<T>::quiet_NaN()};
  for (int i = -70; i < 100; ++i) samples.push_back(static_cast<T>(i));
  std::array<std::uint64_t, 3> words{};
  SampleSelector({{}, type, rescale}, threshold)
      .select(reinterpret_cast<const std::byte*>(samples.data()), samples.size(), words.data());
  for (std::size_t i = 0; i < 192; ++i) {
    const bool wanted =
        i < samples.size() && threshold.holds(rescale(static_cast<double>(samples[i])));
    ASSERT_EQ((words[i / 64] >> i % 64 & 1) != 0, wanted)
        << "sample " << i << " of type " << static_cast<int>(type);
  }
}

TEST(Threshold, SelectsByRescaledValueForEveryTypeAndTarget) {
  for (const VectorTarget& target : vector_targets()) {
    const ForcedVectorTarget forced(target);
    for (int number = 0; number <= static_cast<int>(SampleType::f64); ++number) {
      const auto type = static_cast<SampleType>(number);
      for (const Rescale rescale : {Rescale{}, {0.1, -3}, {-2.5, 7}}) {
        for (const Threshold threshold :
             {Threshold{3}, {-infinity, 0}, {-20.5, 2}, {0.25, 0.26}, {1e300}, {7, 7}}) {
          with_sample_type(
              type, [&]<class T>(T) { expect_selection_by_value<T>(type, rescale, threshold); });
        }
      }
    }
  }
}

TEST(Threshold, ParsesRangesAndRefusesTheRest) {
  EXPECT_EQ(parse_threshold("-190:-30"), (Threshold{-190, -30}));
  EXPECT_EQ(parse_threshold("799.5"), (Threshold{799.5}));
  for (const char* text : {"", "5:", ":5", "1:2:3", "9:1", "nan", "1,5"})
    EXPECT_THROW(parse_threshold(text), UsageError) << text;
}

TEST(Threshold, IsChosenBetweenTwoClassesOfValue) {
  const Volume scan = scan_of(
      {{20, 20, 20}}, [](const glm::ivec3& voxel) { return (voxel.z < 6 ? 900 : 100) + voxel.x; });
  const Histogram histogram = histogram_of(scan);
  EXPECT_FALSE(looks_like_ct(histogram));
  EXPECT_GT(automatic_threshold(histogram).low, 119);
  EXPECT_LE(automatic_threshold(histogram).low, 900);
  const Contrast contrast = automatic_contrast(histogram);
  EXPECT_EQ(contrast.grey(100), rgb(0));
  EXPECT_EQ(contrast.grey(919), rgb(0xFFFFFF));
}

TEST(Phantom, HasEachTissueInItsPlaceAtAnySize) {
  for (const int side : {75, 128}) {
    Job job;
    const Volume head = head_phantom(side, job);
    const auto at = [&](const glm::dvec3& point) {
      return head.value(glm::round(map_point(glm::inverse(head.grid().index_to_patient), point)));
    };
    EXPECT_NEAR(at({110, 110, 110}), -1000, 40);
    EXPECT_NEAR(at({30, 10, 60}), 30, 40);
    EXPECT_GT(at({0, 16, 95}), 500);
    EXPECT_LT(at({25, -57, -30}), -800);
    EXPECT_GT(histogram_of(head).highest, 1600);
    EXPECT_EQ(automatic_threshold(histogram_of(head)), value_named(tissue_presets, "bone"));
  }
}

TEST(Grid, RefusesSizesAndAxesThatCannotBe) {
  EXPECT_TRUE(contains(error_of([] { checked_grid({4, 0, 4}, glm::dmat4(1)); }), "corrupt"));
  EXPECT_TRUE(contains(error_of([] { checked_grid({4, 65537, 4}, glm::dmat4(1)); }), "too large"));
  EXPECT_TRUE(contains(error_of([] {
                         checked_grid({4, 4, 4}, diagonal({1, std::nan(""), 1}));
                       }),
                       "spacing"));
  EXPECT_TRUE(contains(error_of([] {
                         checked_grid({4, 4, 4}, glm::dmat3({1, 0, 0}, {0, 1, 0}, {1, 1, 0}));
                       }),
                       "one plane"));
}

}  // namespace
}  // namespace octavo
