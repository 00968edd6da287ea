// What a user types or has open is never silently lost.
#include <SDL.h>

#include "support/comma_locale.h"
#include "ui/driver.h"

namespace octavo::test {
namespace {

/// The locale comes first, so that the window starts under it.
class DisplayDecimalComma : private CommaLocale, public DisplayWindow {};

TEST_F(DisplayDecimalComma, AFieldTakesAPointOrAComma) {
  click("New");
  for (const char* radius : {"2.5", "2,5"}) {
    click("Sphere");
    double_click("radius=");
    type(radius);
    key(SDLK_RETURN);
    while (app.model.animating()) settle();
    click("Apply");
    EXPECT_TRUE(contains(app.session.document().lines().back(), "radius=2.5")) << radius;
    key('z', true);
  }
}

TEST_F(DisplayWindow, NoExportReplacesTheOpenDocument) {
  const std::string text = "octavo 1\na = box size=1\n";
  drop(scratch.write("a.txt", text));
  app.session.export_file("Export", "b.nc",
                          [](const Path& path, Job&) { std::filesystem::remove(path); });
  settle();
  answer_dialog(scratch / "a.txt", "Save");
  click("Replace");
  EXPECT_TRUE(contains(app.session.problem, "overwrite the input")) << app.session.problem;
  EXPECT_EQ(contents_of(scratch / "a.txt"), text);
}

TEST_F(DisplayWindow, WorkStaysUnsavedWhenTheDiskIsFull) {
  drop(scratch.write("a.octavo", "a = box size=1\n"));
  app.session.run("b = move a by=1,0,0");
  settle();
  std::filesystem::create_symlink("/dev/full", scratch / "full.octavo");
  click("Save as…");
  answer_dialog(scratch / "full.octavo", "Save");
  click("Replace");
  EXPECT_TRUE(contains(app.session.problem, "No space")) << app.session.problem;
  EXPECT_TRUE(app.session.unsaved());
}

}  // namespace
}  // namespace octavo::test
