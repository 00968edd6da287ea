#include <SDL_keycode.h>

#include "core/text.h"
#include "ui/driver.h"
#include "ui/tools/ladder_view.h"

namespace octavo::test {
namespace {

class DisplayTour : public DisplayWindow {
 protected:
  using Stop = ui::Tour::Stop;

  DisplayTour() {
    app.session.open({.path = "phantom:32", .is_sample = true});
    settle();
  }

  void wait_for_figures() {
    while (tour().is_measuring()) app.frame(ui::App::Pacing::flat_out);
  }
  [[nodiscard]] const ui::Tour& tour() const { return app.rotate.tour; }
};

TEST_F(DisplayTour, OpensFirstAndGoesOneClickAStepEachWithAMeasuredFigure) {
  EXPECT_EQ(tour().figure().number,
            with_commas(coarsened(*app.session.chosen().octree, tour().depth()).nodes().size()));
  EXPECT_FALSE(shows("Ladder"));
  for (const Stop stop : {Stop::experiment, Stop::tuned, Stop::front_to_back, Stop::crowd}) {
    click("Next");
    wait_for_figures();
    EXPECT_EQ(tour().stop(), stop);
    EXPECT_GT(std::stod(tour().figure().number), 0);
    EXPECT_EQ(shows("rival"), stop != Stop::crowd);
    if (stop == Stop::front_to_back) {
      EXPECT_EQ(tour().figure().number, ui::times_text(tour().ladder()->gains[3]));
    }
  }
  click("Again");
  EXPECT_EQ(tour().stop(), Stop::octree);
  EXPECT_FALSE(app.session.unsaved());
}

TEST_F(DisplayTour, FillsTheWindowForAnAudienceAndAnswersARemoteControl) {
  const float width = app.window.widgets.at("tour").size.x;
  click("Present");
  EXPECT_FALSE(shows("Inspect"));
  EXPECT_GT(app.window.widgets.at("tour").size.x, width);
  key(SDLK_PAGEDOWN);
  EXPECT_EQ(tour().stop(), Stop::experiment);
  key(SDLK_ESCAPE);
  EXPECT_TRUE(shows("Inspect"));
}

TEST_F(DisplayTour, SurvivesAnObjectWithNothingLeft) {
  app.session.run(fmt::format("none = difference {0} {0}", app.session.chosen_name()));
  settle();
  ASSERT_TRUE(app.session.chosen_is_empty()) << app.session.problem;
  for (int step = 1; step < ui::Tour::stop_count; ++step) click("Next");
  EXPECT_EQ(app.session.problem, "");
}

}  // namespace
}  // namespace octavo::test
