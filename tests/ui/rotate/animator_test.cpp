#include <SDL_keycode.h>

#include "core/text.h"
#include "ui/driver.h"

namespace octavo::test {
namespace {

/// A small cube, which is chosen, 12 mm to the left of a wall.
class DisplayAnimator : public DisplayWindow {
 protected:
  DisplayAnimator() {
    drop(scratch.write("pair.octavo",
                       "wall = box size=8,32,32 at=20,-16,-16\nwall = voxelise wall depth=5\ncube "
                       "= box size=16 at=-8,-8,-8\n"
                       "view workspace=rotate object=cube\ncamera centre=10,0,0 forward=0.1,1,-0.1 "
                       "up=0,0,1 pixel=0.1 size=1028,736\n"));
    click("Animate");
  }

  /// On the ruler of a time line of ten seconds.
  void go_to(float seconds) {
    const float width = app.window.widgets.at("Time line").size.x;
    click("Time line", {(24 + (width - 48) * seconds / 10) / width, 0.9});
  }
  void enter(const std::string& field, const std::string& number) {
    double_click(field);
    type(number);
    key(SDLK_RETURN);
  }
  [[nodiscard]] std::shared_ptr<const Movement> movement() const {
    return app.session.chosen_movement();
  }
  [[nodiscard]] double gap() const { return app.rotate.animator.readings().at(0).gap.value(); }
};

TEST_F(DisplayAnimator, ADragSetsAKeyAndTheClearanceFollowsThroughTime) {
  click("Measure the gap to…");
  click("wall");
  EXPECT_NEAR(gap(), 12, 1e-6);
  go_to(4);
  click("Slide");
  pull("x handle", {160, 0});
  ASSERT_TRUE(movement()) << app.session.problem;
  ASSERT_EQ(movement()->keys.size(), 2);
  const double distance = movement()->keys[1].by.x;
  EXPECT_NEAR(distance, 16, 2.1);
  EXPECT_EQ(movement()->keys[1].time, 4);
  EXPECT_EQ(gap(), 0);
  go_to(1);
  EXPECT_NEAR(gap(), 12 - distance / 4, 1e-6);

  click("Gaps…");
  answer_dialog(scratch / "gaps", "Save");
  const std::string table = contents_of(scratch / "gaps.csv");
  EXPECT_TRUE(table.starts_with("time_s,gap_mm\n0,12\n") && table.ends_with("\n10,0\n")) << table;
  key('z', true);
  EXPECT_FALSE(movement());
  EXPECT_NEAR(gap(), 12, 1e-6);
}

TEST_F(DisplayAnimator, KeysAreSetInAnyOrderAndDeleted) {
  for (const float seconds : {8.F, 2.F, 5.F}) {
    go_to(seconds);
    enter("Angle", spelled(10 * seconds * seconds));
  }
  EXPECT_EQ(app.session.document().lines().back(),
            "cube = pose cube axis=0,0,1 angle=640 about=0,0,0 by=0,0,0 time=8");
  EXPECT_EQ(app.session.document().lines().size(), 3 + 4);
  click("Delete the key");
  EXPECT_EQ(movement()->keys.size(), 3);
  EXPECT_DOUBLE_EQ(key_at(movement()->keys, 5).degrees, 340);
}

TEST_F(DisplayAnimator, ARingOfCarriersIsRefusedAndNothingIsLost) {
  enter("Speed", "45");
  click("wall");
  click("Rides on");
  click("cube");
  EXPECT_EQ(movement()->carrier->movement->spins.at(0).degrees_per_second, 45);
  click("cube");
  const std::vector<std::string> before = app.session.document().lines();
  click("Rides on");
  click("wall");
  EXPECT_TRUE(contains(app.session.problem, "would carry itself")) << app.session.problem;
  click("OK");
  EXPECT_EQ(app.session.document().lines(), before);
}

TEST_F(DisplayAnimator, TheCamerasKeysPlayAreSavedAndAreFilmed) {
  click("The camera");
  click("Set a key");
  const Camera first = app.session.scene().framing.camera;
  go_to(0.4F);
  drag("motion view", {0.2, 0.5}, {0.4, 0.5});
  click("Set a key");
  EXPECT_TRUE(app.session.unsaved());
  key(SDLK_HOME);
  EXPECT_LT(glm::distance(app.session.scene().framing.camera.axes[2], first.axes[2]), 1e-9);
  enter("End", "0.4");
  click("GIF…");
  answer_dialog(scratch / "film", "Save");
  EXPECT_TRUE(contents_of(scratch / "film.gif").starts_with("GIF89a"));

  click("Save");
  click("Compare");
  drop(scratch / "pair.octavo");
  EXPECT_EQ(app.session.scene().camera_path.keys.size(), 2);
  EXPECT_TRUE(shows("Pause") && shows("Time line"));
}

}  // namespace
}  // namespace octavo::test
