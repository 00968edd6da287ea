// Booleans as users reach them: in documents, and in the Model workspace.
#include "document/open_document.h"
#include "polygons/brep/mass.h"
#include "ui/driver.h"
#include "voxels/octree/measures.h"

namespace octavo::test {
namespace {

double volume_of(const Object& object) {
  if (const auto* voxels = std::get_if<VoxelObject>(&object))
    return measure(*voxels->octree).volume_mm3;
  return mass_properties(*std::get<BodyObject>(object).body).volume;
}

TEST(BooleanCommands, CombineABodyAndAScanAsVoxelsOrAsPolygons) {
  Document document;
  Job job;
  const auto volume = [&](std::string_view line) {
    document.run(line, job);
    return volume_of(document.result()->object);
  };
  volume("ball = sphere radius=10 segments=48");
  const double whole = volume("scan = voxelise ball depth=5");
  const double block = volume("block = box size=40,40,20 at=-20,-20,0");
  EXPECT_NEAR(volume("c = difference scan block"), whole / 2, 1e-6);
  EXPECT_NEAR(volume("c = difference block scan"), block - whole / 2, 1e-6);
  EXPECT_NEAR(volume("c = difference scan block reverse=yes"), block - whole / 2, 1e-6);
  EXPECT_TRUE(std::holds_alternative<VoxelObject>(document.result()->object));
  EXPECT_NEAR(volume("c = intersection block scan as=polygons faces=500"), whole / 2, 0.02 * whole);
  EXPECT_TRUE(std::holds_alternative<BodyObject>(document.result()->object));
  EXPECT_NEAR(volume("c = union ball block as=voxels depth=7"), block + whole / 2, 0.02 * whole);
  EXPECT_THROW(volume("c = union ball block drop=region-0"), Error);
  EXPECT_THROW(volume("c = union scan block keep=region-0"), UsageError);
  EXPECT_THROW(volume("c = merge scan block"), Error);
}

TEST_F(DisplayWindow, TheBooleanToolSelectsFromOneMergeAndSavesItsPicks) {
  const Path path =
      scratch.write("pair.octavo", "a = box size=10,10,10\nb = box size=10,10,10 at=5,5,5\n");
  drop(path);
  click("Model");
  click("Boolean");
  while (app.model.animating()) settle();
  settle();
  EXPECT_TRUE(shows("result voxels"));
  click("A − B");
  click("cell view");  // the shared cell stays in the middle
  click("Make the body");
  const Document& document = app.session.document();
  EXPECT_NE(document.lines().back().find("difference a b keep=region-"), std::string::npos);
  EXPECT_NEAR(volume_of(document.result()->object), 1000, 1e-9);

  scratch.write("pair.octavo", "a = box size=12,10,10\nb = box size=10,10,10 at=5,5,5\n" +
                                   document.lines().back());
  Job job;
  EXPECT_NEAR(volume_of(open_document(path, {}, KeepScan::no, job).result()->object), 1200, 1e-9);
}

}  // namespace
}  // namespace octavo::test
