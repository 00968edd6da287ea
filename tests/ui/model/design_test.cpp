// Designing a part with the pointer.
#include <numbers>

#include "formats/cad/inspection.h"
#include "ui/model/model_window.h"

namespace octavo::test {
namespace {

class DisplayDesign : public DisplayModel {
 protected:
  void type_into(const std::string& field, const std::string& text) {
    click(field);
    type(text);
    settle();
  }

  void retype(const std::string& number, const std::string& text) {
    move(in(number));
    set_button(SDL_BUTTON_RIGHT, true);
    set_button(SDL_BUTTON_RIGHT, false);
    settle();
    type(text);
    key(SDLK_RETURN);
    while (app.model.animating() || app.session.busy()) settle();
  }
};

TEST_F(DisplayDesign, ABearingBracketIsDrawnThickenedAndExportedWithATrueSeat) {
  press("Numbers");
  type_into("Number's name", "thick");
  type_into("Number's value", "10");
  press("Add the number");

  press("Sketch");
  press("Front plane");
  pick({-30, 0, 0});
  type("60");
  pick({10, 0, 1});
  type("15");
  pick({30, 0, 9});
  press("Arc");
  pick({-30, 0, 15});
  pick({0, 0, 45});
  press("Line");
  pick({-30, 0, 0});
  press("Circle");
  pick({0, 0, 22});
  type("42");
  pick({5, 0, 22});
  press("Finish");
  EXPECT_EQ(last_line(),
            "sketch = sketch plane=xz lines=-30,0;30,0;30,15,180;-30,15;-30,0 circles=0,22,42");
  retype("Amount", "thick");
  press("Apply");
  EXPECT_EQ(last_line(), "part = extrude sketch height=thick");

  press("Numbers");
  retype("Number thick", "16");
  press("Files");
  press("STEP");
  answer_dialog(scratch / "bracket.step", "Save");
  const Inspection found(scratch / "bracket.step");
  EXPECT_NEAR(found["volume"], 16 * (900 + (450 - 441) * std::numbers::pi), 1e-4);
  EXPECT_EQ(found["cylinders"], 2);
  EXPECT_NEAR(found["narrowest_cylinder"], 42, 1e-12);
}

TEST_F(DisplayDesign, ACurvedFaceIsOnePickAndAHoleGoesWhereItIsClicked) {
  enter("a = cylinder radius=20 height=30");
  pick({20 * std::cos(-1.0), 20 * std::sin(-1.0), 15});
  ASSERT_EQ(app.model.state().picks.size(), 1);
  EXPECT_EQ(spelled_picks(*app.session.chosen_body()->body, app.model.state(), ValueType::faces),
            "a.side");
  press("Detail");
  press("Hole");
  pick({5, 0, 30});
  press("Apply");
  EXPECT_TRUE(last_line().starts_with("a = hole a face=a.top at=")) << last_line();
  EXPECT_EQ(app.session.chosen_body()->counts.volume_holes, 1);
  EXPECT_LT(app.session.chosen_body()->mass.centroid.x, -0.1);
}

TEST_F(DisplayDesign, PartsAreHiddenAndTakenOut) {
  for (const char* line : {"a = box size=10", "b = box size=2 at=20,0,0", "c = assemble a b"})
    enter(line);
  press("Show part 1");
  EXPECT_NEAR(volume(), 8, 1e-9);
  press("Show part 1");
  EXPECT_EQ(app.session.document().lines().size(), 4);
  press("Take out part 2");
  EXPECT_EQ(last_line(), "c = omit c label=2");
  EXPECT_NEAR(volume(), 8, 1e-9);
}

TEST_F(DisplayDesign, TopologyBuildsABoxStepByStep) {
  enter("a = box size=10");
  press("Topology");
  click("Build it step by step");
  click("Operator", {0.01, 0.5});
  EXPECT_EQ(app.model.state().preview.value().body->body->vertex_count(), 1);
  click("Operator", {0.99, 0.5});
  EXPECT_NEAR(mass_properties(*app.model.state().preview.value().body->body).volume, 1000, 1e-9);
}

}  // namespace
}  // namespace octavo::test
