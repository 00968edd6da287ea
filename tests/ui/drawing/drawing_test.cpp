#include <SDL_keycode.h>

#include "ui/drawing/drawing_view.h"
#include "ui/driver.h"

namespace octavo::test {
namespace {

class DisplayDrawing : public DisplayWindow {
 protected:
  void open(const char* name) {
    drop(Path(OCTAVO_SOURCE_DIR) / "datasets" / name);
    wait();
  }
  void wait() {
    do {
      settle();
    } while (app.drawing.animating());
  }
  void click_at(const glm::dvec2& point) {
    const ui::Rect rect = app.window.widgets.at("Drawing view");
    click("Drawing view", (view().canvas.place_of(point) - rect.corner) / rect.size);
  }
  [[nodiscard]] const ui::DrawingView& view() const { return app.drawing.view(); }
};

TEST_F(DisplayDrawing, TakesAFaultyDrawingThroughToVoxels) {
  open("faulty-bracket.dxf");
  ASSERT_EQ(app.tab, Tab::drawing);
  const double overview = view().canvas.pixel_size();
  click("Gap of 50 µm at 30.0, 40.0");
  EXPECT_LT(view().canvas.pixel_size(), overview / 50);
  EXPECT_LT(glm::distance(view().canvas.place_of({30, 40.025}), in("Drawing view")), 2);
  click("Close gaps");
  wait();
  ASSERT_EQ(view().drawing()->parts().size(), 1);
  const double area = view().drawing()->faces[0].area();
  click("Extrude");
  EXPECT_NEAR(app.session.chosen_body()->mass.volume, area, area / 1000);
  app.session.set_depth(9);
  click("Inspect");
  click("Make a voxel object");
  EXPECT_EQ(app.session.document().lines().size(), 4);
  EXPECT_NEAR(app.session.prepared().measures.volume_mm3, area, area / 20);
}

TEST_F(DisplayDrawing, OffsetsLiveAndSavesTheToolPath) {
  open("lead-frame.dxf");
  click("Offset");
  click("Punches");
  wait();
  EXPECT_EQ(view().preview()->offset.parts().size(), 88);
  EXPECT_EQ(app.session.document().lines().size(), 1);
  click("Apply offset");
  click("Cut");
  control_click("Feed");
  type("30000");
  key(SDLK_RETURN);
  wait();
  click("Save G-code…");
  answer_dialog(scratch / "punches.nc", "Save");
  EXPECT_TRUE(contains(contents_of(scratch / "punches.nc"), "(Cut 88: outline)"));
  EXPECT_TRUE(contains(contents_of(scratch / "punches.nc"), "F30000."));
}

TEST_F(DisplayDrawing, ExplodesAndMeasuresThePickedPart) {
  open("die-assembly.dxf");
  click_at({10, 40});
  EXPECT_EQ(view().picked, 2);
  EXPECT_TRUE(shows("Centroid"));
  click("Explode");
  drag("Apart", {0.01, 0.5}, {1.2, 0.5});
  EXPECT_EQ(view().exploded, 100);
  const ui::PartFacts& facts = *view().preview()->parts;
  EXPECT_EQ(facts.shapes.size(), 4);
  click_at(facts.label_places[7] + facts.shifts[7]);
  EXPECT_EQ(view().picked, 7);
}

}  // namespace
}  // namespace octavo::test
