#include <SDL_keycode.h>

#include "document/open_document.h"
#include "formats/meshes/open_mesh.h"
#include "formats/open.h"
#include "support/pictures.h"
#include "support/scenes.h"
#include "ui/driver.h"
#include "ui/session/edits.h"

namespace octavo::test {
namespace {

/// In 40 mm of air: a ball whose values fall from 2000 at its centre to 1000 at 10 mm and 0 at
/// 12 mm, and below it a table of 1500.
class DisplayInspect : public DisplayWindow {
 protected:
  DisplayInspect() {
    std::vector<std::int16_t> values;
    for_each_voxel(glm::ivec3(41), [&](const glm::ivec3& voxel) {
      const double reach = glm::distance(glm::dvec3(voxel), glm::dvec3(20));
      values.push_back(static_cast<std::int16_t>(voxel.z < 2   ? 1500
                                                 : reach <= 10 ? 2000 - 100 * reach
                                                 : reach <= 12 ? 0
                                                               : -1000));
    });
    drop(scratch.write("ball.nrrd",
                       "NRRD0004\ntype: short\ndimension: 3\nsizes: 41 41 41\nspacings: 1 1 "
                       "1\nendian: little\nencoding: raw\n\n" +
                           bytes_of(values)));
  }

  [[nodiscard]] std::uint64_t voxels() const { return app.session.prepared().measures.voxels; }
  [[nodiscard]] std::size_t steps() const { return app.session.document().lines().size(); }
  [[nodiscard]] glm::dvec3 crosshair() const { return *app.session.scene().crosshair; }
  [[nodiscard]] double last_measurement() const {
    return std::get<Measurement>(app.session.document().latest()->object).value();
  }

  /// Where a point of the coronal slice is, from the middle of the scan, in millimetres.
  [[nodiscard]] glm::vec2 coronal(float left, float up) const {
    const glm::vec2 size = app.window.widgets.at("Coronal").size;
    return 0.5F + glm::vec2(left, -up) / (1.04F * 41) * std::min(size.x, size.y) / size;
  }

  static constexpr std::uint64_t ball = 4169;
  static constexpr std::uint64_t table = 2 * 41 * 41;
};

TEST_F(DisplayInspect, ARangeIsTypedFromLeftToRightPastItsOldEnd) {
  apply(app.session, "threshold", "range=-100:200");
  settle();
  double_click("Range", {0.25, 0.5});
  type("1200");
  key(SDLK_TAB);
  type("1");
  type("800");
  key(SDLK_RETURN);
  EXPECT_TRUE(contains(app.session.document().lines().back(), "range=1200:1800"));
}

TEST_F(DisplayInspect, CrosshairLinksTheSlicesAndTheModel) {
  click("Coronal", coronal(5, 8));
  EXPECT_LT(glm::distance(crosshair(), {25, 20, 28}), 0.3);
  wheel("Axial", -2);
  EXPECT_NEAR(crosshair().z, 26, 0.3);
  click("A");
  click("3D view", {0.5, 0.35});
  EXPECT_NEAR(glm::distance(crosshair(), glm::dvec3(20)), 9.5, 0.6);
  EXPECT_LT(crosshair().y, 20);
}

TEST_F(DisplayInspect, WindowAndLevelFollowADragOrAPreset) {
  const Contrast before = app.session.stage().backdrop.contrast;
  drag("Axial", {0.5, 0.5}, {0.7, 0.5}, 3);
  EXPECT_GT(app.session.stage().backdrop.contrast.window, 1.2 * before.window);
  click("Slices");
  click("Window presets");
  click("brain");
  EXPECT_EQ(app.session.stage().backdrop.contrast, (Contrast{40, 80}));
}

TEST_F(DisplayInspect, DraggedThresholdShowsAtOnceAndIsOneStep) {
  ASSERT_EQ(voxels(), ball + table);
  const Image before = app.inspect.picture().colours;
  move(in("Histogram", {0.45, 0.5}));
  set_button(1, true);
  move(in("Histogram", {0.7, 0.5}));
  move(in("Histogram", {0.9, 0.5}));
  EXPECT_NE(app.inspect.picture().colours, before);
  EXPECT_EQ(steps(), 1);
  set_button(1, false);
  settle();
  EXPECT_EQ(steps(), 2);
  EXPECT_NEAR(app.session.chosen().threshold->low, 1700, 15);
  key('z', true);
  EXPECT_EQ(app.inspect.picture().colours, before);
  key('y', true);
  EXPECT_LT(voxels(), 200);
}

TEST_F(DisplayInspect, PartsAreKeptAndRemovedByAClick) {
  click("Remove one…");
  click("Coronal", coronal(0, -19.5F));
  EXPECT_EQ(voxels(), ball);
  click("Undo");
  click("Keep one…");
  click("Coronal", coronal(0, -19.5F));
  EXPECT_EQ(voxels(), table);
  click("Undo");
  click("Keep largest");
  EXPECT_EQ(voxels(), ball);
}

TEST_F(DisplayInspect, ClipPlaneMovesBothWaysAndOutlastsAThreshold) {
  click("Cut");
  click("Cut by a plane");
  const std::uint64_t half = voxels();
  EXPECT_LT(half, 0.7 * (ball + table));
  drag("Place", {0.5, 0.5}, {0.6, 0.5});
  EXPECT_GT(voxels(), half);
  EXPECT_EQ(steps(), 3);
  click("Select");
  click("Automatic");
  EXPECT_LT(voxels(), ball + table);
  click("Cut");
  click("Cut by a plane");
  EXPECT_EQ(voxels(), ball + table);
  click("Cut to a box");
  drag("I to S", {0.1, 0.5}, {0.25, 0.5});
  EXPECT_EQ(voxels(), ball);
}

TEST_F(DisplayInspect, MeasuresDistancesAndAngles) {
  click("Measure");
  click("Distance");
  click("Coronal", coronal(-6, 0));
  click("Coronal", coronal(6, 5));
  EXPECT_NEAR(last_measurement(), 13, 0.3);
  click("Angle");
  for (const glm::vec2 point : {glm::vec2(15, 0), {0, 0}, {12, 12}})
    click("Coronal", coronal(point.x, point.y));
  EXPECT_NEAR(last_measurement(), 45, 1);
}

TEST_F(DisplayInspect, LayersAreSavedAsShownAndCombine) {
  click("Add a layer");
  click("skin");
  ASSERT_EQ(app.session.stage().voxels.size(), 2);
  const std::uint64_t skin = voxels();
  const Image picture = app.inspect.picture().colours;
  click("Save");
  answer_dialog(scratch / "work", "Save");
  EXPECT_FALSE(app.session.unsaved());
  drop(scratch / "work.octavo");
  EXPECT_EQ(app.inspect.picture().colours, picture);
  click("skin");
  click("Combine");
  click("Difference");
  EXPECT_EQ(voxels(), skin - ball - table);
}

TEST_F(DisplayInspect, ExportsMeshesMasksAndPictures) {
  click("Export");
  for (const auto& [button, name] :
       {std::pair{"STL", "ball.stl"}, {"LOCT", "ball.loct"}, {"Picture", "ball.png"}}) {
    click(button);
    answer_dialog(scratch / name, "Save");
    ASSERT_EQ(app.session.problem, "");
  }
  Job job;
  EXPECT_TRUE(open_voxels(scratch / "ball.loct", {}, KeepScan::no, job).octree ==
              *app.session.chosen().octree);
  // The surface lies a little beyond the ball's 10 mm, and about halfway past the table's top
  // voxels.
  const Mesh surface = open_mesh(scratch / "ball.stl", {}, job).shape.mesh;
  EXPECT_NEAR(measure(surface).volume, 4.19 * std::pow(10.2, 3) + 41 * 41 * 1.98, 150);
  const Image saved = read_png(scratch / "ball.png");
  const Image& seen = app.inspect.picture().colours;
  ASSERT_EQ(saved.height(), 1600);
  Image shrunk = seen;
  for (int i = 0; i < seen.width() * seen.height(); ++i) {
    const glm::ivec2 place =
        (glm::dvec2(i % seen.width(), i / seen.width()) + 0.5) * (1600.0 / seen.height());
    shrunk.values()[i] = saved.at(std::min(place.x, saved.width() - 1), place.y);
  }
  EXPECT_LT(differing_share(shrunk, seen, 24), 0.02);

  click("NRRD");
  answer_dialog(scratch / "ball.nrrd", "Save");
  click("Replace");
  EXPECT_TRUE(contains(app.session.problem, "overwrite the input"));
  click("OK");
  click("Open…");
  answer_dialog(scratch / "ball.loct", "Open");
  EXPECT_EQ(app.session.chosen().scan, nullptr);
  EXPECT_EQ(voxels(), ball + table);
}

TEST_F(DisplayInspect, AsksBeforeUnsavedStepsAreLost) {
  click("Keep largest");
  key('q', true);
  click("Cancel");
  EXPECT_FALSE(app.finished());
  key('q', true);
  click("Discard");
  EXPECT_TRUE(app.finished());
}

}  // namespace
}  // namespace octavo::test
