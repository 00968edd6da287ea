#include <SDL.h>

#include "bridge/body_mesh.h"
#include "formats/meshes/save_mesh.h"
#include "polygons/modeling/primitives.h"
#include "ui/model/model_window.h"
#include "ui/widgets/theme.h"

namespace octavo::test {
namespace {

TEST_F(DisplayModel, RoundsAPickedEdgeHollowsThePartAndExportsItAsStep) {
  enter("a = box size=40,30,20");
  press("Detail");
  press("Round");
  pick({20, 0, 20});
  press("Apply");
  EXPECT_EQ(last_line(), "a = round a radius=2 edges=a.front|a.top");
  enter("a = hollow a wall=1");
  EXPECT_NEAR(volume(), 24'000 - 38 * 28 * 18, 30);
  press("Files");
  press("STEP");
  answer_dialog(scratch / "a.step", "Save");
  EXPECT_TRUE(contains(contents_of(scratch / "a.step"), "BREP_WITH_VOIDS"));
}

TEST_F(DisplayModel, ARadiusThatDoesNotFitMarksTheEdge) {
  const auto marked_pixels = [&] {
    const Image picture = screenshot();
    int count = 0;
    for (int y = 0; y < picture.height(); ++y) {
      for (int x = 0; x < picture.width(); ++x) count += picture.at(x, y) == ui::ink::error ? 1 : 0;
    }
    return count;
  };
  enter("a = box size=40,30,3");
  EXPECT_EQ(marked_pixels(), 0);
  press("Detail");
  press("Round");
  EXPECT_GT(marked_pixels(), 50);
  press("Close");
  EXPECT_EQ(marked_pixels(), 0);
}

TEST_F(DisplayModel, DraggingAControlPointChangesItsStepAndTheLaterOnes) {
  enter("a = spline points=0,0; 10,25; 35,25; 40,0");
  enter("b = extrude a by=0,0,5");
  press("Free-form");
  const auto drag_up = [&](const std::string& point) {
    const glm::vec2 start = in(point);
    move(start);
    set_button(SDL_BUTTON_LEFT, true);
    move(start - glm::vec2(0, 40));
    set_button(SDL_BUTTON_LEFT, false);
    settle();
  };
  const auto area = [&] {
    return mass_properties(*std::get<BodyObject>(app.session.document().at("b").object).body).area;
  };
  const double first_area = area();
  drag_up("control point 5");
  EXPECT_TRUE(last_line().starts_with("b = pull b point=5 to=")) << last_line();
  key(SDLK_z, true);

  click("a");
  drag_up("control point 1");
  EXPECT_EQ(app.session.document().lines().size(), 2);
  EXPECT_EQ(app.session.chosen_body()->mass.greatest.z, 0);
  EXPECT_GT(area(), first_area + 1);
  key(SDLK_z, true);
  EXPECT_EQ(area(), first_area);

  const std::size_t edges = app.session.chosen_body()->body->edge_count();
  enter("tolerance 0.001");
  EXPECT_GT(app.session.chosen_body()->body->edge_count(), 3 * edges);
  enter("undo");
  EXPECT_EQ(app.session.chosen_body()->body->edge_count(), edges);
}

TEST_F(DisplayModel, BuildsEditsUndoesSavesAndReopensAPart) {
  press("Box");
  ASSERT_TRUE(app.model.state().preview);
  EXPECT_EQ(mass_properties(*app.model.state().preview->body->body).volume, 24'000);
  EXPECT_TRUE(app.session.document().lines().empty());
  press("Apply");
  EXPECT_EQ(last_line(), "box = box size=40,30,20");

  pick({20, 15, 20});
  press("Change");
  press("Lift");
  press("Apply");
  EXPECT_EQ(last_line(), "box = lift box height=10 faces=box.top");
  EXPECT_EQ(volume(), 36'000);
  EXPECT_NEAR(app.session.prepared().measures.volume_mm3, 36'000, 1);

  // The lift follows its face when the first step changes.
  enter("1: box = box size=10,10,50");
  EXPECT_EQ(volume(), 6000);
  for (const double earlier : {36'000, 24'000}) {
    click("Undo");
    EXPECT_EQ(volume(), earlier);
  }
  click("Redo");
  click("Redo");
  EXPECT_EQ(volume(), 6000);

  click("Save");
  answer_dialog(scratch / "part", "Save");
  click("New");
  EXPECT_FALSE(app.session.has_voxels());
  drop(scratch / "part.octavo");
  EXPECT_EQ(volume(), 6000);
  click("Files");
  click("STL");
  answer_dialog(scratch / "part", "Save");
  drop(scratch / "part.stl");
  EXPECT_EQ(volume(), 6000);
  EXPECT_EQ(app.session.chosen_body()->mass.greatest, glm::dvec3(10, 10, 60));
}

TEST_F(DisplayModel, HandlesMoveAndTurnInOneStepEach) {
  enter("box size=40,30,20");
  const glm::dmat3 axes = app.model.state().shot.camera.axes;
  click("Slide");
  pull("z handle", {0, -60});
  EXPECT_TRUE(last_line().starts_with("box = move box by=0,0,")) << last_line();
  EXPECT_GT(app.session.chosen_body()->mass.least.z, 3);
  click("Turn");
  pull("y handle", {20, 50});
  EXPECT_TRUE(last_line().starts_with("box = rotate box axis=0,1,0 angle=")) << last_line();
  EXPECT_EQ(app.session.document().lines().size(), 3);
  EXPECT_EQ(app.model.state().shot.camera.axes, axes);
}

TEST_F(DisplayModel, TheInspectorAppliesOperatorsToWhatIsPicked) {
  enter("box size=40,30,20");
  click("Topology");
  pick({0, 0, 20});
  pick({40, 30, 20}, true);
  ASSERT_EQ(app.model.state().picks.size(), 2);
  click("MEC");
  EXPECT_PRED2(contains, app.session.problem, "use MEF");
  click("OK");
  click("MEF");
  EXPECT_EQ(app.session.chosen_body()->counts.faces, 7);
  click("Wireframe");
  pick({20, 15, 20});
  click("Faces 0");
  EXPECT_TRUE(std::holds_alternative<FaceId>(app.model.state().picks.at(0)));
  pick({20, 15, 20});
  click("KEF");
  EXPECT_EQ(app.session.chosen_body()->counts.faces, 6);
}

TEST_F(DisplayModel, TheConsoleCompletesRecallsAndExplains) {
  enter("help cylinder");
  EXPECT_PRED2(contains, app.console.reply(), "bore");
  enter("a = sphear radius=1");
  EXPECT_PRED2(contains, app.console.reply(), "did you mean 'sphere'");
  EXPECT_EQ(app.session.problem, "");
  type("ball = sph");
  key(SDLK_TAB);
  type("r");
  key(SDLK_TAB);
  type("2");
  key(SDLK_RETURN);
  EXPECT_EQ(last_line(), "ball = sphere radius=2");
  key(SDLK_UP);
  type("0");
  key(SDLK_RETURN);
  EXPECT_EQ(last_line(), "ball = sphere radius=20");
}

TEST_F(DisplayModel, UnsavedStepsOutliveACrashAndQuittingAsksFirst) {
  {
    ui::Session crashed;
    crashed.run("a = box size=1,2,3");
    while (crashed.busy()) crashed.poll();
    EXPECT_FALSE(ui::abandoned_work());
  }
  app.abandoned = ui::abandoned_work();
  settle();
  click("Restore them");
  EXPECT_EQ(volume(), 6);
  EXPECT_FALSE(ui::abandoned_work());
  key('q', true);
  EXPECT_FALSE(app.finished());
  click("Discard");
  EXPECT_TRUE(app.finished());
  EXPECT_TRUE(std::filesystem::is_empty(scratch / "octavo/unsaved"));
}

TEST_F(DisplayModel, ADroppedPartTurnsAsVoxels) {
  Job job;
  save_mesh(scratch / "ring.stl", mesh_of(make_torus({})), job);
  click("Rotate");
  drop(scratch / "ring.stl");
  click("Compare");
  const double degrees = app.rotate.comparison.side(0).degrees;
  settle();
  EXPECT_NE(app.rotate.comparison.side(0).degrees, degrees);
  EXPECT_EQ(app.session.chosen().octree->depth(), 8);
  click("Voxelise", {0.45, 0.5});
  EXPECT_EQ(app.session.chosen().octree->depth(), 5);
  click("Inspect");
  click("Make a voxel object");
  EXPECT_EQ(last_line(), "voxels = voxelise ring depth=5");
}

}  // namespace
}  // namespace octavo::test
