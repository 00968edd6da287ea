// Scenes in documents, and what may be saved.
#include <gtest/gtest.h>

#include "core/motion.h"
#include "document/open_document.h"
#include "document/save_document.h"
#include "polygons/brep/mass.h"
#include "polygons/planar/properties.h"
#include "polygons/planar/toolpath.h"
#include "support/files.h"
#include "voxels/octree/measures.h"

namespace octavo::test {
namespace {

class SceneFile : public testing::Test {
 protected:
  Document read(const Path& path) { return open_document(path, {}, KeepScan::yes, job); }
  Document from_text(const std::string& text) { return read(scratch.write("given.octavo", text)); }
  std::string refusal_to_save(const Document& document) const {
    std::string message = error_of([&] { save_document(document, scratch / "saved.octavo"); });
    EXPECT_EQ(std::filesystem::exists(scratch / "saved.octavo"), message.empty());
    return message;
  }

  Scratch scratch;
  Job job;
};

TEST_F(SceneFile, TheFrozenSampleOfVersion2StillReads) {
  const Path path = Path(OCTAVO_SOURCE_DIR) / "tests/samples/version-2.octavo";
  const Document document = read(path);
  EXPECT_EQ(document.result()->name, "skull");
  EXPECT_FALSE(document.has("bone") || document.has("spare"));
  EXPECT_EQ(kind_of(document.at("again").object), "scan");
  EXPECT_NEAR(
      properties_of(std::get<DrawingObject>(document.at("apart").object).drawing->parts()).area,
      400, 1e-9);
  EXPECT_EQ(std::get<DrawingObject>(document.at("cuts").object).passes->size(), 2);
  const Scene& scene = *document.scene;
  EXPECT_EQ(scene.workspace, Tab::inspect);
  EXPECT_EQ(scene.contrasts.at("head"), (Contrast{.level = 40, .window = 400}));
  EXPECT_LT(glm::distance(scene.framing.camera.axes[0], {0.8, -0.6, 0}), 1e-12);
  EXPECT_EQ(scene.crosshair, glm::dvec3(1, 2, 3));
  EXPECT_EQ(scene.slices[2].size, glm::ivec2(100, 80));
  EXPECT_EQ(text_of(document), contents_of(path));
  EXPECT_TRUE(job.warnings().empty());
}

TEST_F(SceneFile, TheFrozenSampleOfVolumesAndRegionsStillReads) {
  const Path path = Path(OCTAVO_SOURCE_DIR) / "tests/samples/version-2-volumes.octavo";
  const Document document = read(path);
  const Scene& scene = *document.scene;
  EXPECT_EQ(scene.volume,
            (VolumeStyle{Mode::mip, "head", parse_transfer("150:8c4026:0,400:e6d2aa:0.6"),
                         Contrast{500, 900}, true}));
  EXPECT_EQ(scene.fusion, (FusionStyle{"pet", ColourMap::rainbow, 0.4}));
  EXPECT_EQ(scene.slice_style, (SliceStyle{.tint = false, .slab = 12, .slab_mode = Mode::minip}));
  EXPECT_LT(glm::distance(scene.planes[2][2], {0, 0.6, 0.8}), 1e-12);
  EXPECT_EQ(scene.enlarged, 1);
  EXPECT_EQ(std::get<Measurement>(document.at("patch").object).value(), 800);
  EXPECT_EQ(text_of(document), contents_of(path));
}

TEST_F(SceneFile, TheFrozenSampleOfSegmentsStillReads) {
  const Path path = Path(OCTAVO_SOURCE_DIR) / "tests/samples/version-2-segments.octavo";
  const Document document = read(path);
  const VoxelObject& side = *voxels_in(document.at("side").object);
  EXPECT_EQ(side.title, "Left side");
  EXPECT_FALSE(side.octree->empty());
  EXPECT_EQ(document.scene->workspace, Tab::segment);
  EXPECT_TRUE(document.scene->locked.contains("left"));
  EXPECT_TRUE(document.scene->hidden_segments.at("parts").contains(4));
  EXPECT_EQ(text_of(document), contents_of(path));
}

TEST_F(SceneFile, IsWrittenInTheOldestVersionThatHoldsIt) {
  const auto version = [&](const std::string& lines) {
    return text_of(from_text("a = box size=1\n" + lines)).substr(0, 8);
  };
  EXPECT_EQ(version("view = copy a\nhide = copy a\ndelete = copy a"), "octavo 1");
  for (const char* lines : {"b = rename a", "a = pose a by=1,0,0", "hide a", "b = copy a\ndelete a",
                            "b = rectangle size=1\nb = explode b holes=no"})
    EXPECT_EQ(version(lines), "octavo 2") << lines;
}

TEST_F(SceneFile, ALineAddedAfterTheSceneIsTheResult) {
  EXPECT_EQ(from_text("a = box size=1\nb = box size=2\nview object=a").result()->name, "a");
  EXPECT_EQ(from_text("a = box size=1\nb = box size=2\nview object=b\nhide b").result()->name, "a");
  EXPECT_EQ(from_text("a = box size=1\nview object=a\nb = box size=2").result()->name, "b");
}

TEST_F(SceneFile, ABadSceneLineIsRefusedWithItsNumberAndCause) {
  for (const auto& wrong : std::vector<std::pair<std::string, std::string>>{
           {"view workspace=inspekt", "did you mean 'inspect'"},
           {"camera forward=0,0,1 up=0,0,2 centre=0,0,0 pixel=1 size=9,9", "lies along"},
           {"camera forward=0,1,0 up=0,0,1 centre=0,0,0 pixel=1 size=1e9,9", "each side"},
           {"camera forward=0,1,0", "is missing"},
           {"contrast a window=0 level=1", "above zero"},
           {"contrast window=1 level=1", "0 names"},
           {"plane oblique centre=0,0,0 pixel=1 size=9,9", "axial"},
           {"volume transfer=1:FFFFFF:7", "from 0 to 1"},
           {"volume window=5", "together"},
           {"crosshair at=nan,0,0", "X,Y,Z"}}) {
    const std::string message = error_of([&] { from_text("a = box size=1\n" + wrong.first); });
    EXPECT_TRUE(contains(message, "line 2: ") && contains(message, wrong.second)) << message;
  }
  from_text("a = box size=1\nhide gone");
  EXPECT_TRUE(contains(job.warnings().at(0), "'gone'"));
}

TEST_F(SceneFile, MoreStepsThanVersion1AllowedReopen) {
  Document document;
  for (std::size_t i = 0; i <= max_version_1_steps; ++i)
    document.run("d = distance from=0,0,0 to=1,0,0", job);
  EXPECT_EQ(refusal_to_save(document), "");
  EXPECT_TRUE(contents_of(scratch / "saved.octavo").starts_with("octavo 2"));
  EXPECT_EQ(read(scratch / "saved.octavo").entries().size(), max_version_1_steps + 1);
}

TEST_F(SceneFile, NothingIsSavedThatWouldNotReopen) {
  EXPECT_TRUE(contains(refusal_to_save(Document()), "no steps"));

  Document odd_name;
  odd_name.run("a\u00A0b = box size=1", job);
  EXPECT_TRUE(contains(refusal_to_save(odd_name), "no-break"));

  EXPECT_TRUE(contains(
      refusal_to_save(read(scratch.write(
          "a\nb/outer.octavo",
          "a = open \"" + scratch.write("a\nb/in.octavo", "a = box size=1").filename().string() +
              '"'))),
      "line break"));

  Document many;
  const Path small = scratch.write("small.octavo", "a = box size=1");
  for (int i = 0; i < max_nested_documents; ++i) many.run("a = " + open_command(small, {}), job);
  EXPECT_TRUE(contains(refusal_to_save(many), "nested"));
}

TEST_F(SceneFile, APoseKeepsEveryVoxelAndItsValue) {
  const Document document =
      from_text("a = phantom size=24\nb = pose a axis=1,2,3 angle=40 about=5,0,0 by=1,2,3");
  const VoxelObject& before = *voxels_in(document.at("a").object);
  const auto& after = std::get<ScanObject>(document.at("b").object);
  EXPECT_TRUE(std::ranges::equal(after.thresholded.octree->nodes(), before.octree->nodes()));
  EXPECT_EQ(after.values()->bytes().data(), before.scan->bytes().data());
  EXPECT_EQ(after.values()->grid(), after.thresholded.octree->grid());
  const glm::dvec3 moved =
      map_point(rotation({1, 2, 3}, 40, {5, 0, 0}), measure(*before.octree).centroid_mm) +
      glm::dvec3(1, 2, 3);
  EXPECT_LT(glm::distance(measure(*after.thresholded.octree).centroid_mm, moved), 1e-9);
}

TEST(Names, AreMadeFromAnyText) {
  EXPECT_EQ(name_from("Left femur (2)", "scan"), "Left_femur_2");
  EXPECT_EQ(name_from("001", "scan"), "scan_001");
  EXPECT_EQ(name_from(" .", "scan"), "scan");
  std::string long_name = "a";
  for (int i = 0; i < 40; ++i) long_name += "한";
  EXPECT_EQ(name_from(long_name, "scan"), long_name.substr(0, 46));
}

}  // namespace
}  // namespace octavo::test
