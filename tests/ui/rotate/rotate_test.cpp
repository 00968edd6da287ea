#include <SDL_keycode.h>

#include "compare/tally.h"
#include "ui/driver.h"

namespace octavo::test {
namespace {

class DisplayRotate : public DisplayWindow {
 protected:
  DisplayRotate() {
    app.session.open({.path = "phantom:48", .is_sample = true});
    settle();
    click("Compare");
  }

  [[nodiscard]] const ui::Comparison::Controls& controls() const {
    return app.rotate.comparison.controls();
  }
  [[nodiscard]] const Image& picture(int side) {
    return app.rotate.comparison.side(side).frame.colours;
  }
  [[nodiscard]] FrameStats last_frame(int side) {
    return app.rotate.comparison.side(side).tally.frames().back();
  }
};

TEST_F(DisplayRotate, CarriesOnAfterOpenGlsObjectsAreGone) {
  click("OpenGL");
  click("Front to back");
  drop("phantom:32");
  click("Inspect");
  EXPECT_EQ(app.session.problem, "");
  EXPECT_GT(app.inspect.picture().colours.width(), 0);
}

TEST_F(DisplayRotate, TurnsPausesAndSteps) {
  const double before = controls().degrees;
  settle();
  EXPECT_GT(controls().degrees, before);
  click("Pause");
  const double paused = controls().degrees;
  const std::size_t frames = app.rotate.comparison.side(0).tally.frames().size();
  settle();
  EXPECT_EQ(app.rotate.comparison.side(0).tally.frames().size(), frames)
      << "a still scene is not drawn again";
  click("Step");
  EXPECT_DOUBLE_EQ(controls().degrees, paused + 1);
  key(SDLK_SPACE);
  EXPECT_TRUE(controls().playing);
}

TEST_F(DisplayRotate, ShowsOnePictureInBothViewsByEveryPipeline) {
  click("Pause");
  click("Basis vectors");
  const std::size_t nodes = app.session.chosen().octree->nodes().size();
  for (const std::string pipeline : {"As published", "OpenGL", "Front to back"}) {
    click(pipeline);
    const Image window = screenshot();
    for (int side = 0; side < 2; ++side) {
      const glm::ivec2 corner = in(side == 0 ? "basis view" : "matrix view", {0, 0});
      const glm::ivec2 spot(picture(side).width() / 2, picture(side).height() / 3);
      EXPECT_NE(picture(side).at(spot.x, spot.y), ui::ink::view) << pipeline;
      EXPECT_EQ(window.at(corner.x + spot.x, corner.y + spot.y), picture(side).at(spot.x, spot.y))
          << pipeline;
    }
    EXPECT_LT(differing_pixels(picture(0), picture(1)), last_frame(0).covered_pixels / 100)
        << pipeline;
    EXPECT_EQ(last_frame(0).matrix_products, 4) << pipeline;
    EXPECT_GE(last_frame(1).matrix_products, pipeline == "Front to back" ? 100 : 6 * nodes)
        << pipeline;
  }
}

TEST_F(DisplayRotate, EitherSideTakesAnyMethodAndWayOfDrawing) {
  click("Pause");
  click("Left");
  click("By matrix");
  click("Right");
  click("By basis vectors");
  click("As published");
  EXPECT_GT(last_frame(0).matrix_products, 100);
  EXPECT_EQ(last_frame(0).transform_ms, 0);
  EXPECT_EQ(last_frame(1).matrix_products, 4);
  EXPECT_EQ(last_frame(1).nodes_visited, app.session.chosen().octree->nodes().size());
}

TEST_F(DisplayRotate, EitherViewMovesTheOneCamera) {
  const Camera start = controls().setting.camera;
  drag("matrix view", {0.5, 0.5}, {0.7, 0.5});
  EXPECT_NE(controls().setting.camera.axes, start.axes);
  wheel("basis view", 4);
  EXPECT_NEAR(controls().setting.camera.pixel_size, start.pixel_size / 2, 1e-9);
  drag("basis view", {0.5, 0.5}, {0.5, 0.7}, 2);
  EXPECT_GT(controls().setting.camera.centre.z, start.centre.z + 5);
  EXPECT_EQ(picture(0), picture(1));
  click("Reset");
  EXPECT_EQ(controls().setting.camera, start);
}

TEST_F(DisplayRotate, ClickPicksANodeAndTheDepthSliderCoarsens) {
  click("basis view", {0.5, 0.35});
  ASSERT_TRUE(app.rotate.comparison.picked());
  EXPECT_EQ(app.session.chosen().octree->find(app.rotate.comparison.picked()->least_corner()),
            app.rotate.comparison.picked());
  EXPECT_TRUE(shows("Code"));
  click("As published");
  click("Depth", {0.01, 0.5});
  EXPECT_EQ(last_frame(0).nodes_visited, 1);
}

TEST_F(DisplayRotate, RaceSpendsEqualTimeOnBothSides) {
  // As published, the sides' frames differ in cost, so equal counts would not give equal times.
  click("As published");
  click("Race");
  const auto gap_ms = [&] {
    return app.rotate.comparison.side(0).race_ms - app.rotate.comparison.side(1).race_ms;
  };
  for (int round = 0; round < 20; ++round) {
    app.frame(ui::App::Pacing::flat_out);
    // Each may overrun its allowance by less than one of its own frames.
    double longest_ms = 0;
    for (int side = 0; side < 2; ++side) {
      for (const FrameStats& frame : app.rotate.comparison.side(side).tally.frames())
        longest_ms = std::max(longest_ms, frame.total_ms);
    }
    ASSERT_LE(std::abs(gap_ms()), longest_ms);
    ASSERT_NEAR(
        gap_ms(),
        app.rotate.comparison.side(1).race_credit_ms - app.rotate.comparison.side(0).race_credit_ms,
        1e-6);
  }
  EXPECT_GE(app.rotate.comparison.side(0).race_ms, 20 * 6);
  click("Differences");
  EXPECT_EQ(app.rotate.comparison.side(0).degrees, app.rotate.comparison.side(1).degrees);
}

TEST_F(DisplayRotate, FailedOpenLeavesTheSceneAsItWas) {
  const auto before = app.session.chosen().octree;
  drop(scratch.write("broken.nrrd", "NRRD0004\ntype: short\n"));
  EXPECT_TRUE(contains(app.session.problem, "truncated"));
  click("OK");
  EXPECT_EQ(app.session.problem, "");
  EXPECT_EQ(app.session.chosen().octree, before);
}

TEST_F(DisplayRotate, BenchmarkRunsChartsAndSaves) {
  drop("phantom:16");
  click("Benchmark");
  click("Rounds", {0.01, 0.5});
  click("Picture", {0.01, 0.5});
  click("Run");
  ASSERT_TRUE(app.benchmark.report()) << app.session.problem;
  EXPECT_TRUE(shows("Answer"));
  click("Corners by visible faces, one thread");
  EXPECT_TRUE(shows("Chart"));
  click("HTML");
  answer_dialog(scratch / "first", "Save");
  click("Run");
  click("Compare with…");
  answer_dialog(scratch / "first.html", "Open");
  EXPECT_TRUE(shows("Changes")) << app.session.problem;
  click("CSV");
  answer_dialog(scratch / "times", "Save");
  EXPECT_TRUE(contains(contents_of(scratch / "times.csv"), "\"OpenGL\",basis,ms a frame"));
}

}  // namespace
}  // namespace octavo::test
