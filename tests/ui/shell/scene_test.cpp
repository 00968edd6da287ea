// One scene behind every view, and the documents that keep it.
#include <SDL.h>

#include "support/pictures.h"
#include "support/scenes.h"
#include "ui/driver.h"

namespace octavo::test {
namespace {

class DisplayScene : public DisplayWindow {
 protected:
  /// A cube of 32 voxels a side, of this many millimetres each.
  Path scan_file(const std::string& name, double spacing,
                 const std::function<int(const glm::ivec3&)>& value) const {
    std::vector<std::int16_t> values;
    for_each_voxel(glm::ivec3(32), [&](const glm::ivec3& voxel) {
      values.push_back(static_cast<std::int16_t>(value(voxel)));
    });
    return scratch.write(
        name,
        fmt::format("NRRD0004\ntype: short\ndimension: 3\nsizes: 32 32 32\nspacings: {0} {0} {0}\n"
                    "endian: little\nencoding: raw\n\n",
                    spacing) +
            bytes_of(values));
  }
  static double reach_of(const glm::ivec3& voxel) {
    return glm::distance(glm::dvec3(voxel), glm::dvec3(15.5));
  }
  /// A ball that grows darker outwards, with no air as CT has.
  Path mri() const {
    return scan_file("my brain.nrrd", 1, [](const glm::ivec3& voxel) {
      return 3000 - 100 * reach_of(voxel) - voxel.x % 3;
    });
  }
  Path atlas() const {
    return scan_file("atlas.nrrd", 1, [](const glm::ivec3& voxel) {
      return reach_of(voxel) < 6 ? 1 + voxel.x / 16 : 0;
    });
  }
  void add(const Path& path) {
    click("Add a file…");
    answer_dialog(path, "Open");
  }
  void act_on(const std::string& object, const std::string& action) {
    click("Actions of " + object);
    click(action);
  }
  void run(const std::string& line) {
    app.session.run(line);
    settle();
  }
  [[nodiscard]] const Image& axial() const { return app.inspect.slice(2).picture().colours; }
  [[nodiscard]] Colour axial_at(const glm::dvec3& point) const {
    const glm::ivec2 pixel = *app.inspect.slice(2).shot().patient_view().project(point);
    return axial().at(pixel.x, pixel.y);
  }
  static bool is_grey(Colour colour) {
    return channel(colour, 0) == channel(colour, 1) && channel(colour, 0) == channel(colour, 2);
  }
  static std::ptrdiff_t green_in(const Image& image) {
    return std::ranges::count_if(image.values(), [](Colour colour) {
      return channel(colour, 1) > 60 + std::max(channel(colour, 0), channel(colour, 2));
    });
  }
  Image rendered(const Path& document, std::vector<std::string> options = {}) const {
    options.insert(options.end(), {document, "-o", scratch / "rendered.png"});
    options.insert(options.begin(), "render");
    const Outcome outcome = run_octavo(options);
    EXPECT_EQ(outcome.status, 0) << outcome.errors;
    return read_png(scratch / "rendered.png");
  }
  [[nodiscard]] std::vector<std::string> names() const { return app.session.document().names(); }

  using Strings = std::vector<std::string>;
};

TEST_F(DisplayScene, LabelsLieOverTheAnatomyWhicheverIsChosen) {
  drop(mri());
  EXPECT_EQ(app.tab, Tab::inspect);
  EXPECT_FALSE(shows("Tissue presets"));
  add(atlas());
  EXPECT_EQ(names(), (Strings{"my_brain", "atlas"}));
  const Image first = axial();
  EXPECT_FALSE(is_grey(axial_at({13, 15, 15})));
  EXPECT_TRUE(is_grey(axial_at({6, 15, 15})) && axial_at({6, 15, 15}) != rgb(0));
  click("my_brain");
  EXPECT_EQ(app.session.chosen_name(), "my_brain");
  EXPECT_EQ(axial(), first);
  click("Slices");
  EXPECT_FALSE(shows("Window presets"));
  click("Behind");
  click("nothing");
  EXPECT_EQ(axial_at({6, 15, 15}), rgb(0));
}

TEST_F(DisplayScene, ABackgroundThatIsNeitherShownNorChosenComesBack) {
  drop(mri());
  add(atlas());
  drag("Axial", {0.5, 0.5}, {0.6, 0.5}, 3);
  const Image before = axial();
  act_on("my_brain", "Delete");
  EXPECT_NE(axial(), before);
  click("Undo");
  EXPECT_EQ(axial(), before);
}

TEST_F(DisplayScene, TheDeleteKeyTakesTheRowThatWasClicked) {
  drop(mri());
  run("gap = distance from=0,0,0 to=30,0,0");
  click("gap");
  key(SDLK_DELETE);
  EXPECT_EQ(names(), Strings{"my_brain"});
}

TEST_F(DisplayScene, ChangesToStepsAreNotLostBySavingOrQuitting) {
  const Path path = scratch.write("a.octavo", "a = sphere radius=1\n");
  drop(path);
  click("Steps");
  click("Step 1");
  double_click("radius=");
  type("7");
  key(SDLK_RETURN);
  key('q', true);
  EXPECT_FALSE(app.finished());
  click("Save them");
  EXPECT_TRUE(app.finished());
  EXPECT_TRUE(contains(contents_of(path), "a = sphere radius=7\n"));
}

TEST_F(DisplayScene, ATickedBodyShowsBesideVoxelsInEveryView) {
  drop(mri());
  run("ball = sphere radius=5 at=26,4,15");
  run("ball = colour ball rgb=00ff00");
  click("my_brain");
  const auto green_by_view = [&] {
    std::vector<bool> seen;
    click("Inspect");
    seen = {green_in(app.inspect.picture().colours) > 200, green_in(axial()) > 100};
    click("Model");
    seen.push_back(green_in(app.model.picture().colours) > 200);
    click("Rotate");
    click("Compare");
    seen.push_back(green_in(app.rotate.comparison.side(1).frame.colours) > 200);
    return seen;
  };
  EXPECT_EQ(green_by_view(), std::vector(4, true));
  click("Show ball");
  EXPECT_EQ(green_by_view(), std::vector(4, false));
}

TEST_F(DisplayScene, VoxelsMoveAndTurnByHandlesWhileTheirAnatomyStays) {
  drop(scratch.write("a.octavo", fmt::format("core = open \"{}\"\ncore = threshold core range=2500",
                                             mri().string())));
  const Measures before = app.session.prepared().measures;
  const Colour anatomy = axial_at({15, 26, 15});
  click("Slide");
  pull("Axial x handle", {60, 0});
  EXPECT_GT(app.session.prepared().measures.centroid_mm.x, before.centroid_mm.x + 3);
  click("Turn");
  pull("z handle", {40, 10});
  EXPECT_TRUE(app.session.document().lines().back().starts_with("core = pose core axis=0,0,1"));
  EXPECT_EQ(app.session.prepared().measures.voxels, before.voxels);
  EXPECT_EQ(axial_at({15, 26, 15}), anatomy);
  click("Undo");
  click("Undo");
  EXPECT_EQ(names(), Strings{"core"});
  EXPECT_EQ(axial_at({15, 26, 15}), anatomy);
}

TEST_F(DisplayScene, ObjectsAreRenamedDuplicatedAndDeleted) {
  drop(mri());
  click("Keep largest");
  act_on("my_brain_mask", "Rename");
  type("white matter");
  key(SDLK_RETURN);
  EXPECT_EQ(app.session.chosen_name(), "white_matter");
  act_on("white_matter", "Make a copy");
  act_on("my_brain", "Delete");
  EXPECT_EQ(names(), (Strings{"white_matter", "white_matter2"}));
  for (int i = 0; i < 4; ++i) click("Undo");
  EXPECT_EQ(names(), Strings{"my_brain"});
  EXPECT_TRUE(app.session.scene().shows("my_brain"));
}

TEST_F(DisplayScene, ADocumentComesBackAsItWasSeenAndRendersSo) {
  drop(mri());
  run("rod = cylinder radius=3 height=50 at=15,15,-10");
  run("gap = distance from=0,0,0 to=30,0,0");
  drag("3D view", {0.5, 0.8}, {0.7, 0.9});
  wheel("3D view", 2);
  click("Coronal", {0.55, 0.4});
  drag("Axial", {0.5, 0.5}, {0.6, 0.55}, 3);
  drag("Axial", {0.5, 0.5}, {0.6, 0.55}, 2);
  const Image model = app.inspect.picture().colours;
  const Image slice = axial();
  click("Save");
  answer_dialog(scratch / "seen", "Save");
  click("New");
  drop(scratch / "seen.octavo");
  EXPECT_EQ(app.tab, Tab::inspect);
  EXPECT_LT(differing_share(app.inspect.picture().colours, model, 0), 1e-4);
  EXPECT_LT(differing_share(axial(), slice, 0), 1e-4);
  EXPECT_LT(differing_share(rendered(scratch / "seen.octavo"), model, 0), 1e-4);
  EXPECT_LT(differing_share(rendered(scratch / "seen.octavo", {"--slice", "axial"}), slice, 0),
            1e-4);
}

TEST_F(DisplayScene, ATurnInRotateIsSavedToo) {
  drop("phantom:32");
  click("Rotate");
  click("Compare");
  click("Angle", {0.3, 0.5});
  const Image turned = app.rotate.comparison.side(0).frame.colours;
  click("Save");
  answer_dialog(scratch / "turned", "Save");
  EXPECT_LT(differing_share(rendered(scratch / "turned.octavo", {"--quality", "moving"}), turned),
            1e-3);
  drop(scratch / "turned.octavo");
  EXPECT_LT(differing_share(app.rotate.comparison.side(0).frame.colours, turned), 1e-3);
}

TEST_F(DisplayScene, ControlSWritesTheDocumentWhereItLies) {
  const Path path = scratch.write("elsewhere/part.octavo", "# mine\na = box size=1\n");
  drop(path);
  run("a = scale a by=2");
  key('s', true);
  EXPECT_FALSE(shows("Cancel") || app.session.unsaved());
  EXPECT_TRUE(contents_of(path).starts_with(
      "octavo 2\nsegments 32\n# mine\na = box size=1\na = scale a by=2\n"));

  // What another program has written since is not replaced without asking.
  std::filesystem::last_write_time(
      path, std::filesystem::last_write_time(path) + std::chrono::seconds(1));
  key('s', true);
  click("Save");
  EXPECT_TRUE(shows("Replace"));
}

TEST_F(DisplayScene, TypingReplacesASuggestedName) {
  drop(mri());
  click("Export");
  for (const bool clicks_first : {false, true}) {
    click("LOCT");
    if (clicks_first) click("Name", {0.05, 0.5});
    type(clicks_first ? "clicked" : "typed");
    key(SDLK_RETURN);
    EXPECT_TRUE(std::filesystem::exists(scratch / (clicks_first ? "clicked.loct" : "typed.loct")))
        << app.session.status;
  }
}

TEST_F(DisplayScene, AnEditThatLeavesNothingSaysSo) {
  drop(mri());
  click("Remove one…");
  click("Axial");
  EXPECT_TRUE(shows("Nothing is left"));
  click("Undo");
  EXPECT_FALSE(shows("Nothing is left"));
}

TEST_F(DisplayScene, StepsChangeTogetherAndAreInsertedAndDeleted) {
  drop(scratch.write(
      "a.octavo",
      "top = arc radius=3 angle=180  # the upper half\nbottom = arc radius=3 angle=180\n"
      "bottom = rotate bottom axis=0,0,1 angle=180\ndisc = union top bottom\ndisc = fill disc\n"));
  const auto area = [&] { return app.session.chosen_body()->mass.area; };
  const double first_area = area();
  click("Steps");
  for (const char* step : {"Step 1", "Step 2"}) {
    click(step);
    double_click("radius=");
    type("6");
    key(SDLK_RETURN);
    EXPECT_EQ(app.steps.draft().failing_row(),
              step == std::string("Step 1") ? std::optional<std::size_t>(4) : std::nullopt);
  }
  click("Apply changes");
  EXPECT_NEAR(area(), 4 * first_area, 1e-9);
  EXPECT_EQ(app.session.document().lines()[0], "top = arc radius=6 angle=180  # the upper half");

  click("Step 5");
  click("Insert…");
  wheel("box", -2);
  click("copy");
  click("Step 6");
  click("Delete the step");
  click("Apply changes");
  EXPECT_EQ(app.session.document().lines().back(), "copy = copy disc by=50,0,0");
  click("Undo");
  click("Undo");
  EXPECT_NEAR(
      mass_properties(*std::get<BodyObject>(app.session.document().at("disc").object).body).area,
      first_area, 1e-9);
}

}  // namespace
}  // namespace octavo::test
