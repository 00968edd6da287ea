// What surrounds the workspaces: samples, shortcuts and the console's keys.
#include <SDL.h>

#include "ui/driver.h"

namespace octavo::test {
namespace {

TEST_F(DisplayWindow, OneClickOpensASampleInItsWorkspace) {
  app.offers_samples = true;
  settle();
  for (const auto& [sample, tab] : {std::pair("Paper box", Tab::unfold),
                                    {"Flange", Tab::model},
                                    {"Faulty bracket", Tab::drawing},
                                    {"Phantom", Tab::rotate}}) {
    click(sample);
    EXPECT_EQ(app.tab, tab) << sample;
  }
  drop(scratch.write("own.octavo", "a = box size=1\nb = unfold a"));
  EXPECT_EQ(app.tab, Tab::unfold);
  EXPECT_FALSE(shows("Flange"));
}

TEST_F(DisplayWindow, ListsTheShortcuts) {
  key(SDLK_F1);
  EXPECT_TRUE(shows("Close"));
  key(SDLK_ESCAPE);
  EXPECT_FALSE(shows("Close"));
  click("Shortcuts");
  click("Close");
  EXPECT_FALSE(shows("Close"));
}

TEST_F(DisplayWindow, UndoReachesTheDocumentFromTheConsole) {
  click("New");
  key('k', true);
  type("box size=1");
  key(SDLK_RETURN);
  ASSERT_EQ(app.session.document().lines().size(), 1);
  key('z', true);
  EXPECT_EQ(app.session.document().lines().size(), 0);
  key('y', true);
  type("sphere radius=1");
  key(SDLK_RETURN);
  EXPECT_EQ(app.session.document().lines().size(), 2) << app.console.reply();
}

TEST_F(DisplayWindow, AFormScrollsIntoALowWindow) {
  SDL_SetWindowSize(app.window.context().window(), 1280, 720);
  settle();
  click("New");
  click("Cone");
  EXPECT_LT(in("Apply", {0, 1}).y, in("Console", {0, 0}).y);
}

TEST_F(DisplayWindow, UnfoldsOneSideOfAThickPart) {
  drop(scratch.write("plate.octavo", "plate = box size=30,20,1"));
  click("Unfold");
  click("Unfold one side only");
  const auto& made = std::get<PatternObject>(app.session.document().at("pattern").object);
  EXPECT_NEAR(made.pattern->figures.area, 600, 1e-9);
}

}  // namespace
}  // namespace octavo::test
