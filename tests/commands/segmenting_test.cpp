#include <nlohmann/json.hpp>

#include "document/lines.h"
#include "document/save_document.h"
#include "scene/draw.h"
#include "scene/drawables.h"
#include "scene/segments.h"
#include "support/pictures.h"
#include "voxels/octree/measures.h"
#include "voxels/octree/twins.h"

namespace octavo::test {
namespace {

Lines after_phantom(Lines lines) {
  lines.insert(lines.begin(), {"ct = phantom size=64", "a = blank ct"});
  return lines;
}

VoxelObject voxels_from(const Lines& lines) {
  return *voxels_in(document_of(lines).latest()->object);
}

double volume_from(const Lines& lines) {
  return measure(*voxels_from(lines).octree).volume_mm3;
}

TEST(Segmenting, NoTwoCommandsShareAName) {
  std::set<std::string_view> names;
  for (const Command& command : commands())
    EXPECT_TRUE(names.insert(command.name).second) << command.name;
}

TEST(Segmenting, LimitsConfineAStroke) {
  const std::string stroke = "along=-200,0,0;200,0,0 radius=20";
  const BlockTree all = voxels_from(after_phantom({"a = paint a " + stroke})).octree->blocks();
  const BlockTree bone = voxels_from({"ct = phantom size=64"}).octree->blocks();
  ASSERT_FALSE((all & bone).empty());
  const auto expect = [&](const std::string& line, const BlockTree& wanted) {
    EXPECT_TRUE(voxels_from(after_phantom({line})).octree->blocks() == wanted) << line;
  };
  expect("a = paint a ct " + stroke, all & bone);
  expect("a = paint a range=300 " + stroke, all & bone);
  expect("a = paint a ct outside=yes " + stroke, all - bone);
  expect("a = paint ct erase=yes " + stroke, bone - all);
  const std::string half = " around=0,-500,0;500,-500,0;500,500,0;0,500,0 normal=0,0,1";
  const BlockTree left =
      voxels_from(after_phantom({"a = clip ct normal=-1,0,0 through=0,0,0"})).octree->blocks();
  expect("a = scissors ct" + half, bone - left);
  expect("a = scissors ct keep=yes" + half, left);
}

TEST(Segmenting, BadInputIsRefusedWithItsCure) {
  expect_refusal(after_phantom({"a = flood a at=900,0,0 range=0"}),
                 {"outside the scan", "give a point within it"});
  expect_refusal(after_phantom({"a = flood a at=0,0,0 range=2000"}),
                 {"outside the range 2000", "widen"});
  expect_refusal(after_phantom({"a = paint a along=900,0,0 radius=3"}), {"touches no voxel"});
  expect_refusal(after_phantom({"a = paint a along=1e13,0,0 radius=3"}), {"absurdly far"});
  expect_refusal(after_phantom({"a = interpolate a"}), {"paint two slices"});
  expect_refusal(after_phantom({"b = grow ct a"}), {"the seed 'a' has no voxel in the region"});
  expect_refusal(after_phantom({"b = move ct by=900,0,0", "b = attach b ct"}),
                 {"wholly outside the scan"});
  expect_refusal(after_phantom({"b = move ct by=9,0,0", "b = flood b at=0,0,0 range=0"}),
                 {"'attach' gives it one"});
  expect_refusal(after_phantom({"b = separate ct", "b = take b name=iland"}),
                 {"there is no segment 'iland'"});
  expect_refusal(after_phantom({"b = dilate ct by=5000"}), {"limit of 256 voxels"});
  Job job;
  Document document = document_of(after_phantom({}));
  document.run("a = paint a along=0,0,0 radius=9 erase=yes", job);
  document.run("b = dilate ct by=0.3", job);
  ASSERT_EQ(job.warnings().size(), 2);
  EXPECT_TRUE(contains(job.warnings()[0], "erases nothing") &&
              contains(job.warnings()[1], "less than a voxel"));
}

TEST(Segmenting, VoxelsWithNoScanGrowPastTheirGrid) {
  const auto cube_then = [](const std::string& line) {
    return Lines{"a = box size=16", "a = voxelise a depth=4", line};
  };
  EXPECT_DOUBLE_EQ(volume_from(cube_then("a = dilate a by=1")), 4096 + 6 * 256);
  EXPECT_DOUBLE_EQ(volume_from(cube_then("a = hollow a wall=2")), 4096 - 12 * 12 * 12);
  EXPECT_TRUE(*voxels_from(cube_then("a = closing a by=3")).octree ==
              *voxels_from(cube_then("a = copy a")).octree);
  EXPECT_TRUE(text_of(document_of(cube_then("a = hollow a wall=2"))).starts_with("octavo 2"));
  EXPECT_TRUE(
      text_of(document_of({"a = box size=16", "a = hollow a wall=2"})).starts_with("octavo 1"));
}

TEST(Segmenting, AGapIsKeptOnFinerVoxels) {
  const VoxelObject shell = voxels_from({"b = sphere radius=3 segments=64",
                                         "b = voxelise b depth=7", "a = box size=8 at=-4,-4,-4",
                                         "a = voxelise a depth=3", "a = difference a b gap=0.3"});
  EXPECT_NEAR(largest(shell.octree->grid().spacing()), 0.15, 1e-9);
  double nearest = infinity;
  for (const glm::ivec3& voxel : voxels_of(*shell.octree))
    nearest = std::min(nearest, glm::length(centre_of(shell.octree->grid(), voxel)) - 3);
  EXPECT_GE(nearest - 0.15 / 2, 0.3);  // The voxel's face, and not just its centre, keeps clear.
  EXPECT_LE(nearest, 0.3 + 0.15);
}

TEST(Segmenting, SegmentsKeepTheirNamesOutOfASegmentationAndBack) {
  const Document document = document_of(after_phantom(
      {"a = paint a along=-200,0,0;-40,0,0 radius=9", "a = title a name=\"right side\"",
       "b = blank ct rgb=00ff00", "b = paint b along=200,0,0;40,0,0 radius=9", "g = grow ct a b",
       "r = take g name=\"right side\"", "g = omit g label=1"}));
  const std::vector<VoxelObject> segments =
      segments_in(std::array{document.at("r"), document.at("g")});
  ASSERT_EQ(segments.size(), 2);
  EXPECT_EQ(segments[0].title + '|' + segments[1].title, "right side|b");
  EXPECT_EQ(segments[1].appearance.colour, rgb(0x00FF00));
  EXPECT_TRUE((segments[0].octree->blocks() & segments[1].octree->blocks()).empty());
  EXPECT_EQ(segments[0].scan, scan_behind(document.at("ct").object));
}

TEST(Segmenting, AnEditedModelLooksTheSameWhetherOrNotItInherits) {
  Document document = document_of({"a = phantom size=96", "a = largest a"});
  Drawables kept;
  Scene scene;
  Job job;
  const auto picture = [&](Drawables& drawables) {
    const Stage stage = drawables.stage(document.objects(), scene, job);
    if (scene.framing.aim == Framing::Aim::none) scene.framing.fit(*stage.ball());
    Shot shot = scene.shot({200, 200});
    shot.quality = Quality::moving;
    Frame frame;
    StageRenderer().draw(stage, shot, frame);
    return frame.colours;
  };
  Image last = picture(kept);
  for (const char* keys :
       {"along=-30,-90,30;30,-80,40 radius=14", "along=0,-85,60;0,-85,0 radius=12 erase=yes"}) {
    document.run(std::string("a = paint a ") + keys, job);
    Drawables fresh;
    EXPECT_GT(differing_share(picture(kept), last), 0.002);
    last = picture(kept);
    EXPECT_EQ(differing_share(last, picture(fresh), 0), 0);
  }
}

class SegmentVerbs : public testing::Test {
 protected:
  /// Two boxes of 1 mm voxels, which overlap: 8 by 4 by 4, and 4 by 4 by 4.
  const Scratch scratch;
  const std::string file = scratch.write("two.octavo", R"(a = box size=8,4,4
a = voxelise a depth=3
b = crop a min=0,0,0 max=4,4,4
a = title a name="=cmd|\"x\", <y>"
b = colour b rgb=ff8000
both = layers a b
)");
};

TEST_F(SegmentVerbs, TheTableHasEachSegmentAndNamesStayText) {
  const std::string saved = scratch / "two.seg.nrrd";
  ASSERT_EQ(run_octavo({"convert", file, saved}).errors, "");
  const auto list =
      nlohmann::json::parse(run_octavo({"segments", saved, "--json"}).output)["segments"];
  ASSERT_EQ(list.size(), 2);
  EXPECT_EQ(list[0]["name"], "=cmd|\"x\", <y>");
  EXPECT_EQ(list[0]["volume_mm3"], 128);
  EXPECT_EQ(list[1]["colour"], "ff8000");
  EXPECT_EQ(list[1]["centroid_mm"], nlohmann::json({2, 2, 2}));
  EXPECT_EQ(list[1]["bounds_max"], nlohmann::json({4, 4, 4}));
  EXPECT_NEAR(list[1]["area_mm2"], 88, 8);
  EXPECT_TRUE(contains(run_octavo({"segments", saved, "--csv"}).output,
                       "\n\"'=cmd|\"\"x\"\", <y>\",1,128,128,"));
  const auto agreement = nlohmann::json::parse(
      run_octavo({"compare", saved, saved, "--segments", "2", "--json"}).output);
  EXPECT_EQ(agreement["dice"], 1);
  EXPECT_EQ(agreement["hausdorff_mm"], 0);
}

TEST_F(SegmentVerbs, AMeshTakesAnySegments) {
  const auto volume_in = [&](const std::string& name, std::vector<std::string> options) {
    options.insert(options.begin(), {"convert", file, scratch / name, "--smoothing", "5"});
    EXPECT_EQ(run_octavo(options).errors, "");
    return nlohmann::json::parse(run_octavo({"info", scratch / name, "--json"}).output)["volume"]
        .get<double>();
  };
  EXPECT_NEAR(volume_in("all.stl", {}), 128, 0.1);
  EXPECT_NEAR(volume_in("one.stl", {"--segments", "both 2"}), 64, 0.1);
  volume_in("all.3mf", {});
  const std::string model =
      run_program({OCTAVO_PYTHON, "-c",
                   "import sys, zipfile, xml.dom.minidom as d\n"
                   "for b in "
                   "d.parse(zipfile.ZipFile(sys.argv[1]).open('3D/"
                   "3dmodel.model')).getElementsByTagName('base'):\n"
                   "  print(b.getAttribute('name'), b.getAttribute('displaycolor'))",
                   scratch / "all.3mf"})
          .output;
  EXPECT_EQ(model, "=cmd|\"x\", <y> #F0E2C8\nboth 2 #FF8000\n");
}

TEST_F(SegmentVerbs, AnExportTellsOfSealedVoids) {
  const std::string hollow = scratch.write(
      "hollow.octavo", "a = box size=8\na = voxelise a depth=3\na = hollow a wall=2\n");
  EXPECT_TRUE(
      contains(run_octavo({"convert", hollow, scratch / "a.stl"}).errors, "sealed voids (1)"));
}

}  // namespace
}  // namespace octavo::test
