#include <SDL.h>

#include "ui/driver.h"

namespace octavo::test {
namespace {

class DisplayUnfold : public DisplayWindow {
 protected:
  DisplayUnfold() {
    drop(scratch.write("box.octavo", "b = box size=30,40,50"));
    click("Unfold");
    click("Make the pattern");
  }

  [[nodiscard]] const FlatPiece& piece() const {
    return std::get<PatternObject>(app.session.document().at("pattern").object).pattern->pieces[0];
  }
  [[nodiscard]] bool is_folded(EdgeId edge) const {
    return std::ranges::count(piece().folds, edge, &FlatFold::edge) > 0;
  }
  /// As a share of the pattern's view.
  [[nodiscard]] glm::vec2 share_of(const glm::dvec2& point) const {
    const ui::Rect& view = app.window.widgets.at("Pattern view");
    return (app.unfold.flat_view().canvas().place_of(point) - view.corner) / view.size;
  }
  [[nodiscard]] glm::vec2 inside(const FlatFace& face) const {
    const auto& [a, b, c] = face.triangles[0];
    return share_of((a + b + c) / 3.0);
  }
};

TEST_F(DisplayUnfold, ClicksCutJoinAndChooseTheFirstFace) {
  const FlatFold fold = piece().folds[0];
  click("Pattern view", share_of((fold.from + fold.to) / 2.0));
  EXPECT_FALSE(is_folded(fold.edge));
  const FlatCut cut = *std::ranges::find(piece().cuts, fold.edge, &FlatCut::edge);
  click("Pattern view", share_of((cut.from + cut.to) / 2.0));
  EXPECT_TRUE(is_folded(fold.edge));
  click("Undo");
  EXPECT_FALSE(is_folded(fold.edge));

  click("First face");
  const FlatFace last = piece().faces.back();
  click("Pattern view", inside(last));
  EXPECT_EQ(piece().faces[0].face, last.face);
  click("Leave out");
  click("Folded view", {0.55, 0.55});
  EXPECT_EQ(piece().faces.size(), 5);
}

TEST_F(DisplayUnfold, DragsAPieceOverItsSheetAndExportsIt) {
  click("Sheet");
  click("A4");
  const glm::dvec2 before = piece().faces[0].corner;
  const glm::vec2 grip = inside(piece().faces[0]);
  drag("Pattern view", grip, grip - glm::vec2(0, 0.3));
  EXPECT_NEAR(piece().faces[0].corner.x, before.x, 0.5);
  EXPECT_GT(piece().faces[0].corner.y, before.y + 50);
  click("SVG");
  answer_dialog(scratch / "box.svg", "Save");
  EXPECT_TRUE(contains(contents_of(scratch / "box.svg"), "SHEET"));
}

TEST_F(DisplayUnfold, ATypedNumberIsKeptHoweverItsFieldIsLeft) {
  const auto line_after = [&](const char* field, int leaving_key) {
    double_click(field);
    type("5");
    key(leaving_key);
    return app.session.document().lines().back();
  };
  EXPECT_EQ(line_after("Gap", SDLK_RETURN), "pattern = unfold pattern gap=5");
  EXPECT_EQ(line_after("Tabs", SDLK_TAB), "pattern = unfold pattern tabs=5");
  key(SDLK_ESCAPE);
  double_click("Scale");
  type("5");
  key('s', true);
  EXPECT_EQ(app.session.document().lines().back(), "pattern = unfold pattern scale=5");
  EXPECT_TRUE(contains(contents_of(app.session.file().path()), "scale=5"));
}

TEST_F(DisplayUnfold, EachMaterialKeepsItsSettings) {
  click("Sheet metal");
  click("Inside");
  click("Paper");
  click("Sheet metal");
  EXPECT_TRUE(contains(app.session.document().lines().back(), "dimensions=inside"));
}

TEST_F(DisplayUnfold, TheSliderOpensTheBodyAndThePatternCanLeave) {
  const Image folded = screenshot();
  click("Folded", {0.3, 0.5});
  const Image open = screenshot();
  const ui::Rect view = app.window.widgets.at("Folded view");
  int changed = 0;
  for (int y = 0; y < view.size.y; ++y) {
    const glm::ivec2 at = view.corner + glm::vec2(view.size.x / 2, y);
    changed += folded.at(at.x, at.y) != open.at(at.x, at.y) ? 1 : 0;
  }
  EXPECT_GT(changed, 100);
  click("Second window");
  EXPECT_GT(app.window.widgets.at("Folded view").size.x, 2 * view.size.x);
  EXPECT_GT(app.window.widgets.at("Pattern view").corner.x, app.window.area().size.x);
}

}  // namespace
}  // namespace octavo::test
