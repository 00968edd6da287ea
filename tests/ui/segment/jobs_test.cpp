// The jobs of the manual, on the real scans.
#include "formats/meshes/open_mesh.h"
#include "polygons/unfold/pattern.h"
#include "ui/segment/segment_driver.h"
#include "voxels/segment/point_index.h"

namespace octavo::test {
namespace {

class DisplaySkullJob : public DisplaySegmenting {
 protected:
  void SetUp() override {
    if (!dataset("skull.octavo")) GTEST_SKIP() << "invesalius-examples is missing";
    open_to_segment(*dataset("skull.octavo"));
  }

  Mesh exported(const std::string& name) {
    click("STL…");
    answer_dialog(scratch / name, "Save");
    EXPECT_EQ(app.session.warnings, std::vector<std::string>());
    Job job;
    return open_mesh(scratch / name, {}, job).shape.mesh;
  }
};

TEST_F(DisplaySkullJob, TheCraniumIsPartedAndPrinted) {
  click("3D");
  click("I");
  click("Seeds");
  click("Add a seed");
  draw("3D view", {{-28, 62, 0}, {-12, 70, 0}, {12, 70, 0}, {28, 62, 0}});
  click("Add a seed");
  draw("3D view", {{-35, -31, 0}, {-41, -22, 0}, {-43, -11, 0}});
  draw("3D view", {{42, -31, 0}, {49, -22, 0}, {52, -11, 0}});
  click("Add a seed");
  draw("3D view", {{-16, 7, 0}, {-19, 17, 0}});
  draw("3D view", {{19, 9, 0}, {22, 18, 0}});
  draw("3D view", {{1, 8, 0}});
  illustrate("seeds");
  click("Keep the parts");
  EXPECT_NEAR(millilitres("part2"), 14, 1.5);
  EXPECT_NEAR(millilitres("part3"), 7.5, 1.5);
  EXPECT_NEAR(millilitres("part") + millilitres("part2") + millilitres("part3"),
              millilitres("skull"), 1e-6);

  for (const char* widget : {"Actions of part", "Show only this", "A", "Print"}) click(widget);
  illustrate("print-check");
  for (const char* cure : {"Thicken", "Fill them"}) click(cure);
  EXPECT_TRUE(shows("One piece") && shows("No thin walls") && shows("No sealed voids"));
  const Mesh mesh = exported("cranium.stl");
  EXPECT_LE(mesh.triangles.size(), 300'000);
  EXPECT_EQ(inward_shells(mesh), 0);
  EXPECT_NEAR(measure(mesh).volume / 1000 / millilitres("part"), 1, 0.03);
}

TEST_F(DisplaySkullJob, AnImplantFitsTheHoleWithAGap) {
  for (const char* widget :
       {"3D", "A", "Align", "Find the plane of symmetry", "Make the mirror image",
        "Colour of mirrored", "Make it translucent", "Scissors", "Keep only it"})
    click(widget);
  draw("3D view", {{-28, 0, 56},
                   {-21, 0, 46},
                   {-18, 0, 20},
                   {-19, 0, -1},
                   {-30, 0, -1},
                   {-40, 0, 3},
                   {-43, 0, 30},
                   {-37, 0, 48}});
  for (const char* widget : {"Colour of mirrored", "Make it opaque", "Islands", "Keep one…"})
    click(widget);
  draw("3D view", {{-30, 0, 24}});
  for (const char* widget : {"Combine", "Subtract with a gap", "Reshape", "Smooth out", "Combine",
                             "Subtract with a gap", "Islands", "Keep largest", "Print"})
    click(widget);
  ASSERT_EQ(app.session.problem, "");
  EXPECT_NEAR(millilitres("mirrored"), 7, 3);
  const Mesh implant = exported("implant.stl");
  for (const char* widget : {"Combine", "All four"}) click(widget);
  go_to({-30, -60, 24});
  illustrate("implant");

  Job job;
  Mesh skull = surface_of(segment("skull"), {}, job);
  for (const glm::uvec3& t : skull.triangles)
    skull.vertices.push_back((skull.vertices[t.x] + skull.vertices[t.y] + skull.vertices[t.z]) /
                             3.0);
  const PointIndex index(implant.vertices);
  const Extent round = extent_of(implant.vertices).widened(1);
  double least = infinity;
  for (const glm::dvec3& point : skull.vertices) {
    if (round.holds({point, point})) least = std::min(least, index.nearest(point).distance);
  }
  EXPECT_NEAR(least, 0.3, 0.04);
}

TEST_F(DisplaySkullJob, APaperModelHasTheFacesThatWereAskedFor) {
  click("Unfold");
  set("Faces", "400");
  click("Simplify and unfold");
  const FlatPattern& pattern =
      *std::get<PatternObject>(app.session.document().latest()->object).pattern;
  EXPECT_NEAR(pattern.figures.faces, 395, 5);
  EXPECT_LE(pattern.pieces.size(), 6);
  EXPECT_EQ(pattern.figures.overlapping_faces, 0);
  ASSERT_EQ(app.session.warnings.size(), 1);
  EXPECT_TRUE(contains(app.session.warnings[0], "openings of up to"));
  illustrate("paper-skull");
}

TEST_F(DisplaySegmenting, TheVentriclesAreFloodedMendedSavedAndMeasured) {
  const Path brain = "/usr/share/mricron/templates/ch2.nii.gz";
  if (!std::filesystem::exists(brain)) GTEST_SKIP() << "mricron-data is missing";
  open_to_segment(brain);
  for (const char* widget : {"Add", "L", "Flood"}) click(widget);
  set("Tolerance", "25");
  draw("Coronal", {{-11, 18, 25}});
  EXPECT_GT(millilitres("segment"), 1000);

  for (const char* widget : {"Eraser", "Ball"}) click(widget);
  set("Diameter", "12");
  draw("Sagittal", {{0, -6, 0}, {0, 3, 0}, {0, 14, 2}});
  illustrate("leak");
  for (const char* widget : {"Islands", "Keep one…"}) click(widget);
  draw("Coronal", {{-11, 18, 25}});
  const double volume = millilitres("segment");
  EXPECT_NEAR(volume, 20, 1);

  double_click("segment");
  settle();
  type("Lateral ventricles");
  key('\r');
  click("Save");
  answer_dialog(scratch / "ventricles.octavo", "Save");
  click("New");
  drop(scratch / "ventricles.octavo");
  EXPECT_EQ(app.tab, Tab::segment);
  for (const char* widget : {"Table", "Row Lateral ventricles"}) click(widget);
  illustrate("ventricles");
  click("Save the table…");
  answer_dialog(scratch / "volumes.csv", "Save");
  EXPECT_TRUE(contains(contents_of(scratch / "volumes.csv"),
                       fmt::format("\"Lateral ventricles\",,{0:.0f},{0:.0f},", 1000 * volume)));
}

}  // namespace
}  // namespace octavo::test
