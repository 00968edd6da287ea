#include <SDL.h>

#include "core/motion.h"
#include "document/open_document.h"
#include "support/pictures.h"
#include "support/scenes.h"
#include "ui/segment/segment_driver.h"

namespace octavo::test {
namespace {

/// In 41 mm of air, a ball of 10 mm and two knobs, all of value 1000.
class DisplaySegmentTools : public DisplaySegmenting {
 protected:
  DisplaySegmentTools() {
    std::vector<std::int16_t> values;
    for_each_voxel(glm::ivec3(41), [&](const glm::ivec3& voxel) {
      const auto depth = [&](const glm::dvec3& centre, double radius) {
        return radius - glm::distance(glm::dvec3(voxel), centre);
      };
      const double deepest =
          std::max({depth(glm::dvec3(20), 10), depth({30, 18, 20}, 4), depth({20, 16, 31}, 3)});
      values.push_back(static_cast<std::int16_t>(std::clamp(300 + 400 * deepest, -1000.0, 1000.0)));
    });
    open_to_segment(scratch.write("ball.nrrd",
                                  "NRRD0004\ntype: short\ndimension: 3\nsizes: 41 41 41\nspacings: "
                                  "1 1 1\nendian: little\nencoding: raw\n\n" +
                                      bytes_of(values)));
    go_to(glm::dvec3(20));
  }

  [[nodiscard]] bool holds(const glm::dvec3& point) const {
    return app.session.chosen().octree->blocks().holds(
        *voxel_at(app.session.chosen().octree->grid(), point));
  }
  [[nodiscard]] VoxelBox bounds() const { return app.session.chosen().octree->blocks().bounds(); }
};

TEST_F(DisplaySegmentTools, AStrokeShowsAtOnceAndIsOneStep) {
  for (const char* widget : {"Brush", "Begin an empty segment"}) click(widget);
  const std::size_t before = steps();
  const Image model = app.segment.picture().colours;
  move(place_of("Axial", {8, 8, 0}));
  set_button(SDL_BUTTON_LEFT, true);
  for (const double x : {14, 22, 30, 30}) move(place_of("Axial", {x, 8, 0}));
  EXPECT_GT(differing_share(app.segment.picture().colours, model), 0.001);
  EXPECT_EQ(steps(), before);
  set_button(SDL_BUTTON_LEFT, false);
  settle();
  EXPECT_EQ(steps(), before + 1);
  EXPECT_EQ(bounds().size().z, 1);
  EXPECT_TRUE(holds({19, 8, 20}));
  EXPECT_EQ(app.session.prepared().measures.voxels, measure(*segment("segment").octree).voxels);

  draw("Axial", {{19, 8, 0}});
  EXPECT_EQ(steps(), before + 1);
  EXPECT_TRUE(contains(app.session.status, "added nothing"));
  click("Undo");
  EXPECT_TRUE(segment("segment").octree->empty());
}

TEST_F(DisplaySegmentTools, StrokesSurviveACrash) {
  for (const char* widget : {"Add", "Brush"}) click(widget);
  for (const double y : {8, 16, 24}) draw("Axial", {{8, y, 0}, {20, y, 0}});
  click("Undo");
  draw("Axial", {{30, 30, 0}});
  Path left;
  for (const auto& entry :
       std::filesystem::recursive_directory_iterator(scratch / "octavo/unsaved")) {
    if (entry.path().extension() == ".octavo") left = entry.path();
  }
  Job job;
  const Document recovered = open_document(left, {}, KeepScan::yes, job);
  EXPECT_TRUE(*voxels_in(recovered.at("segment").object)->octree == *segment("segment").octree);
}

TEST_F(DisplaySegmentTools, TheEraserWorksOnTheSurfaceUnlessItIsLocked) {
  for (const char* widget : {"Eraser", "Begin with the scan's threshold", "P", "Lock segment"})
    click(widget);
  draw("3D view", {{20, 0, 20}});
  EXPECT_TRUE(holds({20, 30, 20}));
  click("Unlock it");
  draw("3D view", {{18, 0, 20}, {20, 0, 20}, {21, 0, 20}, {23, 0, 20}});
  EXPECT_FALSE(holds({20, 30, 20}));
  EXPECT_TRUE(holds({20, 26, 20}));
}

TEST_F(DisplaySegmentTools, LassoedSlicesAreFilledBetweenWithinARange) {
  for (const char* widget : {"Add", "Lasso", "Only a range of values"}) click(widget);
  for (const int slices : {-4, 8}) {
    wheel("Axial", slices);
    draw("Axial", {{3, 3, 0}, {20, 3, 0}, {20, 38, 0}, {3, 38, 0}});
  }
  EXPECT_GT(bounds().least.x, 9);
  EXPECT_FALSE(holds({15, 20, 20}));
  for (const char* widget : {"Between", "Fill the gaps"}) click(widget);

  EXPECT_TRUE(holds({15, 20, 20}));
  EXPECT_EQ(bounds().size().z, 9);
}

TEST_F(DisplaySegmentTools, AClickOnASliceChoosesTheSegmentThere) {
  for (const char* widget : {"Add", "Brush"}) click(widget);
  draw("Axial", {{8, 8, 0}});
  click("Add");
  draw("Axial", {{30, 30, 0}});
  click("Brush");
  draw("Axial", {{8, 8, 0}});
  EXPECT_EQ(app.session.chosen_name(), "segment");
}

TEST_F(DisplaySegmentTools, AScanIsCroppedFilteredAndThresholded) {
  click("Scan");
  draw("Axial", {{5, 6, 0}, {20, 20, 0}, {36, 35, 0}});
  click("Crop to the box");
  EXPECT_EQ(app.session.stage().backdrop.scan->grid().size, glm::ivec3(31, 29, 41));
  for (const char* widget : {"Scan", "Median", "Add", "Threshold", "Apply the range"})
    click(widget);
  EXPECT_EQ(segment("segment").scan, app.session.stage().backdrop.scan);
  EXPECT_NEAR(millilitres("segment"), millilitres("ball"), 0.1);
}

TEST_F(DisplaySegmentTools, AnObjectIsLaidOnAnotherByClickedPairs) {
  click("Begin with the scan's threshold");
  app.session.run("turned = pose segment axis=0,1,0 angle=100 about=20,20,20 by=3,0,-2");
  settle();
  const glm::dmat4 motion = translation({3, 0, -2}) * rotation({0, 1, 0}, 100, glm::dvec3(20));
  for (const char* widget : {"3D", "A", "Align", "Click pairs"}) click(widget);
  for (const glm::dvec3& landmark :
       {glm::dvec3(32, 0, 20), glm::dvec3(20, 0, 32), glm::dvec3(16, 0, 16)}) {
    draw("3D view", {map_point(motion, landmark)});
    draw("3D view", {landmark});
  }
  click("By the surfaces");
  const auto far_corner = [&](const char* name) {
    return map_point(segment(name).octree->grid().index_to_patient, {40, 0, 40});
  };
  EXPECT_LT(glm::distance(far_corner("turned"), far_corner("segment")), 0.3);
}

TEST_F(DisplaySegmentTools, ASegmentOfAFileIsHiddenEditedAndExported) {
  const std::string parts =
      scratch.write("parts.octavo",
                    "s = open \"ball.nrrd\"\na = clip s normal=1,0,0 through=25,0,0\n"
                    "a = title a name=\"big part\"\nb = clip s normal=-1,0,0 through=22,0,0\nb = "
                    "title b name=knob\nc = layers a b\n");
  ASSERT_EQ(run_octavo({"convert", parts, scratch / "parts.seg.nrrd"}).status, 0);
  click("Import…");
  answer_dialog(scratch / "parts.seg.nrrd", "Open");
  click("Show big part");
  EXPECT_EQ(app.session.stage().voxels.at(0).model->octree().blocks().bounds().least.x, 22);
  for (const char* widget : {"Show big part", "knob", "Reshape", "Edit this segment", "Shrink",
                             "Export", "For 3D Slicer…"})
    click(widget);
  answer_dialog(scratch / "out.seg.nrrd", "Save");
  const std::string table = run_octavo({"segments", scratch / "out.seg.nrrd", "--csv"}).output;
  EXPECT_TRUE(contains(table, "\"big part\",1,"));
  EXPECT_TRUE(
      contains(table, fmt::format("\"knob\",2,{},", measure(*segment("knob").octree).voxels)));
  EXPECT_EQ(bounds().least.x, 24);
}

}  // namespace
}  // namespace octavo::test
