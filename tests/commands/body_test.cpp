#include <nlohmann/json.hpp>

#include "bridge/body_mesh.h"
#include "document/lines.h"
#include "document/open_document.h"
#include "polygons/brep/counts.h"

#include "support/files.h"

namespace octavo::test {
namespace {

nlohmann::json report_of(std::vector<std::string> arguments) {
  arguments.emplace_back("--json");
  const Outcome outcome = run_octavo(arguments);
  EXPECT_EQ(outcome.errors, "");
  return nlohmann::json::parse(outcome.output);
}

TEST(BodyCommands, EveryShapeIsSoundWithTheValuesThatItsFormOffers) {
  for (const Command& command : shape_commands()) {
    std::string required = fmt::format("a = {}", command.name);
    Lines options{""};
    for (const auto& [key, type, need, help, choices, example, since] : command.parameters) {
      if (example.empty()) continue;
      (need == Need::required ? required : options.emplace_back()) +=
          fmt::format(" {}={}", key, example);
    }
    for (const std::string& option : options) {
      SCOPED_TRACE(required + option);
      const Document document = document_of({required + option, "b = voxelise a depth=4"});
      expect_sound(*std::get<BodyObject>(document.at("a").object).body);
      EXPECT_FALSE(voxels_in(document.at("b").object)->octree->empty());
    }
  }
}

TEST(BodyCommands, PatternsUniteTheirCopiesAndMirrorsKeepTheirVolume) {
  const std::string cube = "a = box size=2,2,2 at=3,-1,0";
  EXPECT_NEAR(volume_of(result_of({cube, "a = polar a axis=0,0,1 count=5"})), 40, 1e-9);
  const Body bar = result_of({cube, "a = array a by=1,0,0 count=4"});
  EXPECT_NEAR(volume_of(bar), 20, 1e-9);
  EXPECT_EQ(bar.face_count(), 6);
  const Body lifted =
      result_of({cube, "b = mirror a normal=1,0,0", "b = lift b faces=b.right height=1"});
  EXPECT_EQ(mass_properties(lifted).least.x, -6);
}

TEST(BodyCommands, AReferenceFollowsItsFaceOrSaysThatItIsLost) {
  Job job;
  Document document = document_of(
      {"a = prism radius=5 height=1 sides=6", "a = lift a edges=a.top|a.side6:1 by=0,0,2"});
  document.revise(0, "a = prism radius=8 height=3 sides=6", job);
  const Body& body = *std::get<BodyObject>(document.result()->object).body;
  EXPECT_NEAR(mass_properties(body).area, 2 * polygon_area(8, 6) + 6 * 24 + 16, 1e-9);
  const Lines before = document.lines();
  EXPECT_PRED2(contains,
               error_of([&] { document.revise(0, "a = prism radius=8 height=3 sides=7", job); }),
               "step 2: there is no face 'a.side6:1'");
  EXPECT_EQ(document.lines(), before);
}

TEST(BodyCommands, BadLinesNameTheirCause) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"b = box size=1,0,1", "above zero"},
      {"b = sphere radius=1 segments=1000000000", "from 3 to 100,000"},
      {"b = sphere radius=1 segments=100000000000", "too large"},
      {"b = cylinder radius=1e10 height=1", "must be from"},
      {"b = spiral a axis=0,1,0 turns=1e30 pitch=1", "segments"},
      {"b = array a by=1,0,0 count=2000000", "copies"},
      {"b = scale a by=1e-9", "scale factor"},
      {"b = extrude a by=0,0,0", "length of the sweep"},
      {"b = lift a faces=a.fase height=1", "did you mean 'a.face'"},
      {"b = lift a by=0,0,1", "give faces="},
      {"b = sweep a", "sweep A B"},
      {"b = euler a op=MVS", "needs a point"},
      {"b = polygon points=0,0;1,0;1,1,1;0,1", "not flat"},
      {"b = surface a", "takes voxels"},
      {"b = voxelise a depth=40", "depth"},
  };
  for (const auto& [line, cause] : cases) {
    EXPECT_PRED2(contains, error_of([&line = line] {
                   document_of({"a = rectangle size=2,2", line});
                 }),
                 cause);
  }
}

TEST(BodyCommands, VoxelsAndSurfacesGoBothWays) {
  const Lines tube{"a = box size=8,8,4 wall=2", "a = voxelise a depth=3"};
  const auto surface = [&](const std::string& keys) {
    Lines lines = tube;
    lines.push_back("a = surface a " + keys);
    return result_of(lines);
  };
  EXPECT_NEAR(volume_of(surface("smooth=no")), 192, 1e-9);
  EXPECT_EQ(surface("smooth=no").face_count(), 10);
  const Body simple = surface("smooth=yes faces=100");
  EXPECT_LE(simple.face_count(), 100);
  EXPECT_NEAR(volume_of(simple), volume_of(surface("")), 4);
  EXPECT_EQ(euler_counts(simple).volume_holes, 1);
}

TEST(BodyFromMesh, TakesPartsThatCrossWhereTheyShareEdges) {
  // A sheet runs from one of a cube's edges through the opposite wall, and also from outside.
  MixedMesh shape = mesh_of(assemble(cubes({{0, 0, 0}})));
  const auto corner = [&](const glm::dvec3& point) {
    return std::ranges::find(shape.mesh.vertices, point) - shape.mesh.vertices.begin();
  };
  shape.mesh.vertices.emplace_back(3, 3, 0.5);
  shape.mesh.triangles.emplace_back(corner({0, 0, 0}), corner({0, 1, 0}), 8);
  shape.mesh.triangles.emplace_back(corner({0, 1, 0}), corner({0, 1, 1}), 8);
  const Body body = body_of(shape, 0, "part");
  EXPECT_TRUE(is_valid(body));
  EXPECT_NEAR(mass_properties(body).volume, 1, 1e-12);
  EXPECT_EQ(irregularities_of(body).sheet_faces, 2);
}

TEST(BodyVerbs, DescribeConvertAndDrawBodies) {
  const Scratch scratch;
  const Path part = scratch.write("a.octavo", "a = box size=8,4,2 wall=1\n");
  for (const char* name : {"b.stl", "b.obj", "b.ply", "b.off", "b.3mf", "b.glb"}) {
    EXPECT_EQ(run_octavo({"convert", part, scratch / name}).status, 0);
    const nlohmann::json report = report_of({"info", scratch / name});
    EXPECT_NEAR(report["volume"], 40, 1e-4) << name;
    EXPECT_EQ(report["faces"], 10) << name;
    EXPECT_EQ(report["valid"], true) << name;
  }
  EXPECT_NEAR(report_of({"info", scratch / "b.stl", "--units=cm"})["volume"], 40'000, 1e-6);
  EXPECT_EQ(report_of({"info", part, "--depth=3"})["voxels"], 40);
  EXPECT_EQ(run_octavo({"convert", part, scratch / "b.loct", "--depth=4"}).status, 0);
  EXPECT_EQ(report_of({"info", scratch / "b.loct"})["volume_mm3"], 40);
  const double covered = report_of(
      {"render", part, "--view=superior", "--pixel-size=0.02", "--size=512x512"})["covered_pixels"];
  EXPECT_NEAR(covered * 0.02 * 0.02, 20, 1);
}

TEST(BodyVerbs, TheModelsAmongTheDatasetsAreSound) {
  for (const char* name : {"point-to-solid", "sweeps", "primitives", "gear"}) {
    Job job;
    const Document document = open_document(
        Path(OCTAVO_SOURCE_DIR) / fmt::format("datasets/{}.octavo", name), {}, KeepScan::no, job);
    EXPECT_GT(volume_of(*std::get<BodyObject>(document.result()->object).body), 0) << name;
  }
}

}  // namespace
}  // namespace octavo::test
