// Volumes, slices, time series, measurements and figures, with the pointer.
#include <SDL_keycode.h>

#include <numbers>

#include "document/saved_transfers.h"
#include "support/pictures.h"
#include "support/scenes.h"
#include "ui/driver.h"

namespace octavo::test {
namespace {

/// A CT of 41 mm, with three time points: in air, a ball of water with a core of 1000 HU, which
/// grows.
class DisplayViewing : public DisplayWindow {
 protected:
  DisplayViewing() {
    std::vector<std::int16_t> values;
    for (const double core : {6, 8, 10}) {
      for_each_voxel(glm::ivec3(41), [&](const glm::ivec3& voxel) {
        const double reach = glm::distance(glm::dvec3(voxel), glm::dvec3(20));
        values.push_back(static_cast<std::int16_t>(reach <= core ? 1000
                                                   : reach <= 15 ? 20 - voxel.x
                                                                 : -1000));
      });
    }
    drop(scratch.write(
        "ball.nrrd",
        "NRRD0004\ntype: short\ndimension: 4\nsizes: 41 41 41 3\nspacings: 1 1 1 nan\n"
        "kinds: domain domain domain time\nendian: little\nencoding: raw\n\n" +
            bytes_of(values)));
  }

  [[nodiscard]] const Scene& scene() const { return app.session.scene(); }
  [[nodiscard]] Image model() const { return app.inspect.picture().colours; }
  [[nodiscard]] const Transfer& transfer() const {
    return app.session.stage().volume->look.transfer;
  }
  [[nodiscard]] const Measurement& measured(const std::string& name) const {
    return std::get<Measurement>(app.session.document().at(name).object);
  }
  [[nodiscard]] float millimetre() const {
    return static_cast<float>(1 / app.inspect.slice(2).shot().camera.pixel_size);
  }
  /// Where a point of the axial slice is, in millimetres from its middle.
  [[nodiscard]] glm::vec2 axial(float x, float y) const {
    return 0.5F + glm::vec2(x, y) * millimetre() / app.window.widgets.at("Axial").size;
  }
};

TEST_F(DisplayViewing, APictureIsRefinedAtRestAndThenLeftAlone) {
  Frame still;
  StageRenderer().draw(app.session.stage(), scene().shot(model().size()), still);
  EXPECT_EQ(model(), still.colours);
  EXPECT_FALSE(app.window.refining);
  click("3D");
  click("Soft shadows");
  EXPECT_GT(differing_share(model(), still.colours), 0.05);
}

TEST_F(DisplayViewing, ATransferFunctionIsChosenEditedAndKept) {
  const Image surface = model();
  click("Mode");
  click("Volume");
  const Image bone = model();
  EXPECT_NE(bone, surface);
  click("Preset muscle");
  EXPECT_GT(differing_share(model(), bone), 0.1);
  click("Preset bone");
  EXPECT_EQ(model(), bone);

  move(in("Transfer point 1"));
  set_button(1, true);
  for (int pull = 0; pull < 2; ++pull) move(in("Transfer point 1") + glm::vec2(30, 50));
  EXPECT_NE(model(), bone);
  set_button(1, false);
  EXPECT_GT(transfer().points[1].value, 500);
  EXPECT_LT(transfer().points[1].opacity, 0.1);
  click("Transfer function", {0.7, 0.6});
  ASSERT_EQ(transfer().points.size(), 4);
  drag("Transfer point 2", {0, 0}, {0, 0}, 3);
  ASSERT_EQ(transfer().points.size(), 3);
  const Transfer before = transfer();
  click("Shift", {0.3, 0.5});
  EXPECT_LT(transfer().points[0].value, 0);
  EXPECT_NEAR(transfer().span(), before.span(), 1e-9);

  click("Save preset");
  EXPECT_EQ(to_string(saved_transfers().at("mine")), to_string(transfer()));
  EXPECT_TRUE(shows("Preset mine"));
}

TEST_F(DisplayViewing, AVolumeObeysCutsAndItsMaskAndIsSaved) {
  click("3D");
  click("Average");
  const Image whole = model();
  click("Cut");
  click("Cut by a plane");
  const Image cut = model();
  EXPECT_GT(differing_share(cut, whole), 0.1);
  click("3D");
  click("Inside its voxels");
  const Image confined = model();
  EXPECT_GT(differing_share(confined, cut), 0.1);
  click("Inside its voxels");
  click("Drop the table");
  EXPECT_EQ(app.session.stage().volume->owner, "patient");
  EXPECT_LT(differing_share(model(), cut), 0.01);
  click("Undo");
  EXPECT_FALSE(scene().volume.confined);
  click("Inside its voxels");
  click("Save");
  answer_dialog(scratch / "work", "Save");
  drop(scratch / "work.octavo");
  EXPECT_LT(differing_share(model(), confined, 1), 1e-3);
}

TEST_F(DisplayViewing, WarningsOpenWithinTheWindow) {
  app.session.warnings = {"one", "two"};
  settle();
  click("Warnings");
  EXPECT_LT(in("Dismiss").y, in("Warnings").y);
  click("Dismiss");
  EXPECT_TRUE(app.session.warnings.empty());
}

TEST_F(DisplayViewing, SlicesStepByKeysAndSliderAndEnlarge) {
  move(in("Axial"));
  key(SDLK_UP);
  key(SDLK_PAGEDOWN);
  EXPECT_NEAR(scene().crosshair->z, 11, 1e-9);
  click("Coronal slider", {0.999, 0.5});
  EXPECT_NEAR(scene().crosshair->y, 40, 1e-9);
  const glm::dvec3 crosshair = *scene().crosshair;
  double_click("Sagittal");
  settle();
  EXPECT_FALSE(shows("Axial") || shows("3D view"));
  double_click("Sagittal", {0.4, 0.4});
  settle();
  EXPECT_TRUE(shows("Axial"));
  EXPECT_EQ(scene().crosshair, crosshair);
  double_click("3D view", {0.1, 0.8});
  settle();
  EXPECT_FALSE(shows("Axial"));
}

TEST_F(DisplayViewing, TheCrosshairTurnsThePlanesAndSlabsThicken) {
  const glm::dvec3 crosshair = *scene().crosshair;
  const glm::vec2 arm = in("Axial handle 0") - in("Axial");
  pull("Axial handle 0", {-arm.y, arm.x});
  EXPECT_EQ(scene().crosshair, crosshair);
  EXPECT_EQ(scene().planes[2], slice_camera_axes(2));
  // The line on screen has turned clockwise, and the plane follows it.
  const glm::vec2 turned = glm::normalize(in("Axial handle 0") - in("Axial"));
  EXPECT_LT(glm::distance(turned, glm::normalize(arm + glm::vec2(-arm.y, arm.x))), 0.03);
  EXPECT_NEAR(std::abs(scene().planes[1][2].x), std::sqrt(0.5), 0.02);

  click("Slices");
  click("Slab", {0.99, 0.5});
  click("MinIP");
  const Raster<float>& values = app.inspect.slice(2).picture().values;
  EXPECT_LT(values.at(values.width() / 2 + static_cast<int>(5 * millimetre()), values.height() / 2),
            100);
  const Scene before = scene();
  click("Save");
  answer_dialog(scratch / "work", "Save");
  drop(scratch / "work.octavo");
  EXPECT_EQ(scene().slice_style, before.slice_style);
  EXPECT_LT(glm::distance(scene().planes[1][2], before.planes[1][2]), 1e-9);
  click("Patient's");
  EXPECT_EQ(scene().planes, patient_planes());
}

TEST_F(DisplayViewing, ASecondScanLiesOverTheFirst) {
  std::filesystem::copy(scratch / "ball.nrrd", scratch / "pet.nrrd");
  click("Slices");
  click("Plain");
  const Image plain = app.inspect.slice(2).picture().colours;
  click("Lay a file over it…");
  answer_dialog(scratch / "pet.nrrd", "Open");
  EXPECT_EQ(app.session.stage().backdrop.owner, "ball");
  click("green");
  const Image& fused = app.inspect.slice(2).picture().colours;
  EXPECT_EQ(fused.at(0, 0), plain.at(0, 0));
  const Colour middle = fused.at(fused.width() / 2, fused.height() / 2);
  EXPECT_GT(channel(middle, 1), channel(middle, 2) + 30);
  click("Measure");
  click("Values of");
  click("pet");
  click("Sphere");
  drag("Axial", axial(0, 0), axial(3, 0));
  EXPECT_EQ(measured("sphere").scan, "pet");
}

TEST_F(DisplayViewing, TimePointsPlayAndComeToRestAsOneEdit) {
  const auto core = [&] {
    return std::ranges::count(app.inspect.slice(2).picture().values.values(), 1000.F);
  };
  const std::uint64_t voxels = app.session.prepared().measures.voxels;
  std::set<std::ptrdiff_t> seen;
  key(SDLK_SPACE);
  for (int frame = 0; frame < 5000 && seen.size() < 3; ++frame) {
    seen.insert(core());
    screenshot();
  }
  EXPECT_EQ(seen.size(), 3);
  EXPECT_FALSE(app.session.can_undo());
  click("Frame", {0.95, 0.5});
  EXPECT_TRUE(contains(app.session.document().lines().back(), "frame=2"));
  EXPECT_EQ(core(), *seen.rbegin());
  EXPECT_GT(app.session.prepared().measures.voxels, 4 * voxels);
  click("Undo");
  EXPECT_EQ(core(), *seen.begin());
}

TEST_F(DisplayViewing, RegionsAreDrawnDraggedAndSaved) {
  click("Measure");
  click("Circle");
  drag("Axial", axial(0, 0), axial(4.5, 0));
  EXPECT_NEAR(measured("circle").value(), std::numbers::pi * 4.5 * 4.5, 4);
  EXPECT_EQ(measured("circle").values->least, 1000);
  pull("Axial circle 1", {5 * millimetre(), 0});
  EXPECT_NEAR(measured("circle").radius, 9.5, 0.3);
  EXPECT_LT(measured("circle").values->least, 0);
  EXPECT_EQ(app.session.document().lines().size(), 2);

  click("Polygon");
  for (const glm::vec2 corner : {glm::vec2(-18, -18), {-12, -18}, {-18, -12}, {-18, -18}})
    click("Axial", axial(corner.x, corner.y));
  EXPECT_NEAR(measured("polygon").value(), 18, 1);
  EXPECT_EQ(measured("polygon").values->mean, -1000);
  click("Sphere");
  click("Axial", axial(0, 11));
  click("Axial", axial(3, 11));
  EXPECT_NEAR(measured("sphere").values->mean, 0, 0.3);

  click("Distance");
  drag("Axial", axial(-10, -12), axial(10, -12));
  pull("Axial length 1", {-8 * millimetre(), 0});
  EXPECT_NEAR(measured("length").value(), 12, 0.3);
  EXPECT_TRUE(shows("Profile") && shows("Row sphere"));
  click("The table");
  answer_dialog(scratch / "table.csv", "Save");
  EXPECT_EQ(std::ranges::count(contents_of(scratch / "table.csv"), '\n'), 5);
  click("The profile");
  answer_dialog(scratch / "profile.csv", "Save");
  EXPECT_TRUE(contains(contents_of(scratch / "profile.csv"), "distance_mm,value\n0,"));
}

TEST_F(DisplayViewing, AFigureHasTheChosenViewsSizeAndBackground) {
  click("Export");
  click("Of");
  click("All four views");
  double_click("Size", {0.25, 0.5});
  type("300");
  key(SDLK_TAB);
  type("200");
  key(SDLK_RETURN);
  click("Clear");
  click("Picture");
  answer_dialog(scratch / "four.png", "Save");
  const Image four = read_png(scratch / "four.png");
  ASSERT_EQ(four.size(), glm::ivec2(300, 200));
  EXPECT_EQ(channel(four.at(2, 2), 3), 0);
  for (const glm::ivec2 middle : {glm::ivec2(75, 50), {225, 50}, {75, 150}, {225, 150}})
    EXPECT_GT(channel(four.at(middle.x, middle.y), 0), 100);
  click("White");
  click("MP4");
  answer_dialog(scratch / "four.mp4", "Save");
  EXPECT_EQ(contents_of(scratch / "four.mp4").substr(4, 4), "ftyp");
}

}  // namespace
}  // namespace octavo::test
