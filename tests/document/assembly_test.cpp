#include "core/assembly.h"

#include "document/lines.h"
#include "document/save_object.h"
#include "scene/drawables.h"

namespace octavo::test {
namespace {

const Lines three_parts{"base = box size=40,30,8",
                        "base = colour base rgb=c03020",
                        "핀 = cylinder radius=4 height=10 at=10,10,8",
                        "핀 = colour 핀 rgb=2060e0",
                        "plain = box size=6 at=25,10,8",
                        "all = assemble base 핀 plain"};

Lines then(Lines lines, const Lines& more) {
  lines.insert(lines.end(), more.begin(), more.end());
  return lines;
}

BodyObject body_made_by(const Lines& lines) {
  return std::get<BodyObject>(document_of(lines).result()->object);
}

class Assemblies : public testing::TestWithParam<std::string> {};

INSTANTIATE_TEST_SUITE_P(In, Assemblies, testing::Values("step", "3mf", "glb", "gltf"),
                         [](const auto& format) { return format.param; });

TEST_P(Assemblies, KeepTheirNamesColoursAndPlacements) {
  const Scratch scratch;
  const Path path = scratch / ("a." + GetParam());
  const Lines moved =
      then(three_parts, {"all = rotate all axis=0,0,1 angle=90", "all = move all by=5,6,7"});
  Job job;
  save_object(path, *document_of(moved).result(), job);
  const std::string opening = "all = open " + quoted_text(path.native());
  const BodyObject read = body_made_by({opening});
  ASSERT_TRUE(read.assembly);
  const std::vector<AssemblyPart>& parts = read.assembly->parts;
  ASSERT_EQ(parts.size(), 3);
  EXPECT_EQ(std::tie(parts[0].name, parts[0].colour), std::tuple("base", rgb(0xC03020)));
  EXPECT_EQ(std::tie(parts[1].name, parts[1].colour), std::tuple("핀", rgb(0x2060E0)));
  EXPECT_EQ(std::tie(parts[2].name, parts[2].colour), std::tuple("plain", std::nullopt));
  EXPECT_LT(glm::distance(map_point(parts[2].placement, {1, 0, 0}), {5, 7, 7}), 1e-9);
  EXPECT_LT(glm::distance(measured({opening, "p = take all name=plain"}).centroid, {-8, 34, 18}),
            1e-5);
}

TEST(Assembly, PartsAreHiddenShownAgainAndLeftOut) {
  const auto measured = [](const Lines& lines) { return mass_properties(result_of(lines)); };
  const double whole = measured(three_parts).volume;
  const Lines hiding = then(three_parts, {"all = show all except=1,2"});
  EXPECT_NEAR(measured(hiding).volume, 216, 1e-9);
  EXPECT_NEAR(measured(then(hiding, {"all = show all"})).volume, whole, 1e-9);
  EXPECT_NEAR(measured(then(three_parts, {"all = omit all label=3"})).volume, whole - 216, 1e-9);
  expect_refusal(then(three_parts, {"all = show all except=4"}), {"no part 4", "1 to 3"});
  expect_refusal(then(three_parts, {"p = take all name=bse"}), {"no part 'bse'", "base"});
  expect_refusal(then(three_parts, {"p = take plain label=1"}), {"has no parts", "assemble"});
}

TEST(Assembly, IsDrawnAndVoxelisedInItsColours) {
  const std::shared_ptr<const BodyDrawable> drawable =
      Drawables().of(body_made_by(three_parts), BodyEdges::outlines);
  const MeshScene& scene = drawable->drawn.scene;
  for (std::size_t i = 0; i < scene.colours.size(); ++i) {
    glm::dvec3 middle(0);
    for (int k = 0; k < 3; ++k) middle += scene.mesh.vertices[scene.mesh.triangles[i][k]] / 3.0;
    if (std::abs(middle.z - 8) < 1e-6) continue;
    EXPECT_EQ(scene.colours[i], middle.z < 8    ? rgb(0xC03020)
                                : middle.x < 20 ? rgb(0x2060E0)
                                                : body_ink::solid);
  }
  const Document document = document_of(then(three_parts, {"v = voxelise all depth=5 parts=yes"}));
  const std::span segments = std::get<SegmentationObject>(document.at("v").object).segments();
  ASSERT_EQ(segments.size(), 3);
  EXPECT_EQ(segments[1], (LabelName{2, "핀", rgb(0x2060E0)}));
}

}  // namespace
}  // namespace octavo::test
