#include "core/memory.h"
#include "scene/overview.h"
#include "support/scenes.h"
#include "ui/driver.h"
#include "voxels/paged/scan_pages.h"

namespace octavo::test {
namespace {

/// A noisy block with one hollow, of 5 voxels a side, that is too large for the budget.
class DisplayLargeScan : public DisplayWindow {
 protected:
  DisplayLargeScan() {
    std::vector<std::int16_t> values;
    std::mt19937 random(1);
    for_each_voxel({140, 40, 40}, [&](const glm::ivec3& voxel) {
      values.push_back(static_cast<std::int16_t>(
          (voxel / 5 == glm::ivec3(3) || voxel.x >= 100 ? 0 : 1000) + random() % 50));
    });
    const Path file = scratch.write("block.nrrd",
                                    "NRRD0004\ntype: short\ndimension: 3\nsizes: 140 40 "
                                    "40\nspacings: 1 1 1\nendian: little\nencoding: raw\n\n" +
                                        bytes_of(values));
    ui::Session::Opening opening{file};
    opening.options.threshold = Threshold{500};
    app.session.open(opening);
    settle();
    click("Inspect");
  }

  BudgetScope budget{300'000};
};

TEST_F(DisplayLargeScan, BecomesAPyramidAndIsCountedExactly) {
  ASSERT_TRUE(is_overview(app.session.chosen()));
  click("Make a pyramid…");
  answer_dialog(scratch / "block.ome.zarr", "Save");
  EXPECT_TRUE(app.session.chosen().scan->original()->pages->is_pyramid());
  EXPECT_FALSE(shows("Make a pyramid…"));
  click("Count every voxel");
  EXPECT_EQ(app.session.prepared().measures.voxels, 100U * 40 * 40 - 125);
  EXPECT_EQ(app.session.problem, "");
}

TEST_F(DisplayLargeScan, ListsItsPores) {
  click("Porosity and sizes…");
  EXPECT_TRUE(shows("Sizes"));
  click("Save the table…");
  answer_dialog(scratch / "pores.csv", "Save");
  EXPECT_TRUE(contains(contents_of(scratch / "pores.csv"), "\npore,125,125,6.20350491,no\n"));
}

}  // namespace
}  // namespace octavo::test
