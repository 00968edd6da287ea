// Curved faces go out true: Open CASCADE finds them valid, few, and of the volume that geometry
// gives.
#include <numbers>

#include "document/lines.h"
#include "document/save_object.h"
#include "formats/cad/inspection.h"

namespace octavo::test {
namespace {

using std::numbers::pi;

struct TruePart {
  std::string name;
  Lines lines;
  double volume;
  int curved_faces;
};

std::vector<TruePart> true_parts() {
  const std::string rod = "a = cylinder radius=10 height=15";
  const std::string plate = "a = box size=40,30,8";
  const std::string run = "a = cylinder radius=10 height=60 at=-30,0,0 axis=1,0,0";
  // By Pappus, for the corner that a fillet of radius 2 takes off a rim of radius 10.
  const double rim = 2 * pi * (10 - 2 * (10 - 3 * pi) / (12 - 3 * pi)) * (4 - pi);
  return {
      {"Cone", {"a = cone radius=10 height=9"}, 300 * pi, 1},
      {"Egg", {"a = egg radius=13 height=21"}, 2 * pi * 169 * 34 / 3, 2},
      {"Ellipsoid", {"a = sphere radius=10,7,5"}, 1400 * pi / 3, 1},
      {"ObliqueCylinder", {"a = cylinder radius=15,9 height=30 shift=10,0"}, 4050 * pi, 1},
      {"SlantedCut", {rod, "a = slice a normal=1,0,2 through=0,0,8 side=back"}, 800 * pi, 1},
      {"MirroredAndTurned",
       {rod, "a = scale a by=-2", "a = rotate a axis=1,2,3 angle=37"},
       12'000 * pi,
       1},
      {"EqualTee",
       {run, "b = cylinder radius=10 height=25", "a = union a b"},
       8500 * pi - 8000.0 / 3,
       2},
      {"CutBall",
       {"a = box size=20 at=-10,-10,-10", "b = sphere radius=13", "a = intersection a b"},
       4 * pi * 2197 / 3 - 6 * pi * 9 * 12,
       1},
      {"PartOfATorus",
       {"a = circle radius=5 at=20,0,0", "a = revolve a axis=0,1,0 angle=120"},
       1000 * pi * pi / 3,
       1},
      {"RoundedRims", {rod, "a = round a radius=2"}, 1500 * pi - 2 * rim, 3},
      {"ChamferedRims", {rod, "a = chamfer a distance=3"}, 1500 * pi - 2 * 4.5 * 18 * pi, 3},
      {"Cup", {rod, "a = hollow a wall=1 faces=a.top"}, 1500 * pi - 81 * 14 * pi, 2},
      {"SketchedSlot",
       {"a = sketch plane=xz lines=0,0;30,0,180;30,10;0,10,180;0,0 circles=0,5,4",
        "a = extrude a height=5"},
       5 * (300 + 21 * pi),
       3},
      {"BoreFacetedInTwoWays",
       {"a = cylinder radius=10 bore=5 height=4",
        "b = cylinder radius=8 bore=5 height=3 at=0,0,4 segments=20", "a = union a b"},
       417 * pi,
       3},
      {"HollowEqualTee",
       {run, "b = cylinder radius=10 height=25",
        "c = cylinder radius=8 height=60 at=-30,0,0 axis=1,0,0", "d = cylinder radius=8 height=25",
        "a = union a b", "a = difference a c d"},
       36 * 85 * pi - 8 * (1000.0 - 512) / 3,
       4},
      {"Counterbore",
       {plate, "a = hole a face=a.top at=20,15,0 diameter=6 counterbore=10 recess=3"},
       9600 - 45 * pi - 75 * pi,
       2},
      {"BlindCountersink",
       {plate, "a = hole a face=a.top at=20,15,0 diameter=6 depth=5 countersink=10"},
       9600 - 27 * pi - 98 * pi / 3,
       2},
  };
}

class TrueFaces : public testing::Test {
 protected:
  Inspection written(const Lines& lines, const std::string& name,
                     Curves curves = Curves::as_they_are) {
    save_object(scratch / name, *document_of(lines).result(), job, {.curves = curves});
    return Inspection(scratch / name);
  }

  Scratch scratch;
  Job job;
};

class TrueParts : public TrueFaces, public testing::WithParamInterface<TruePart> {};

INSTANTIATE_TEST_SUITE_P(Of, TrueParts, testing::ValuesIn(true_parts()),
                         [](const auto& part) { return part.param.name; });

TEST_P(TrueParts, GoOutTrueAndArePassedOnAsTheyCame) {
  const TruePart& part = GetParam();
  const Inspection first = written(part.lines, "a.step");
  const Inspection second =
      written({"a = open " + quoted_text((scratch / "a.step").native())}, "b.step");
  // Open CASCADE integrates along rims that it has approximated.
  for (const Inspection& found : {first, second, written(part.lines, "a.iges")})
    EXPECT_NEAR(found["volume"], part.volume, 1e-4 * part.volume);
  EXPECT_EQ(first["surfaces"], part.curved_faces);
  EXPECT_EQ(second["surfaces"], part.curved_faces);
  EXPECT_EQ(job.warnings(), std::vector<std::string>());
}

TEST_F(TrueFaces, AFilletBetweenTwoPipesIsOneFace) {
  const Lines tee{"a = cylinder radius=30 height=120 at=-60,0,0 axis=1,0,0",
                  "b = cylinder radius=20 height=60", "a = union a b",
                  "a = round a radius=4 edges=a.side|b.side"};
  const Inspection found = written(tee, "a.step");
  EXPECT_EQ(found["surfaces"], 3);
  EXPECT_EQ(found["planes"], 3);
  // Circles of 32 sides lack 0.64% of their area.
  EXPECT_NEAR(found["volume"] / measured(tee).volume, 1.0064, 0.001);
}

TEST_F(TrueFaces, TheSamplePartsGoOutWithNoFacets) {
  for (const std::string name :
       {"bracket", "flange", "primitives", "shaft-design", "sweeps", "tailstock"}) {
    const Lines lines{
        "a = open " +
        quoted_text((Path(OCTAVO_SOURCE_DIR) / "datasets" / (name + ".octavo")).native())};
    const MassProperties facets = mass_properties(result_of(lines));
    // A ring of 32 by 32 facets lacks 1.3% of its volume.
    EXPECT_NEAR(written(lines, "a.step")["volume"], facets.volume, 0.013 * facets.volume) << name;
  }
  EXPECT_EQ(job.warnings(), std::vector<std::string>());
}

TEST_F(TrueFaces, PrismsStayPolygonsAndFacetsCanBeAskedFor) {
  EXPECT_EQ(written({"a = prism radius=10 height=5 sides=32"}, "a.step")["planes"], 34);
  EXPECT_EQ(written({"a = cylinder radius=10 height=5"}, "b.step", Curves::as_facets)["planes"],
            34);
  EXPECT_TRUE(job.warnings().empty());
}

TEST_F(TrueFaces, WhatMustStayFacetsIsCounted) {
  const Inspection found = written(
      {"a = sphere radius=10", "a = voxelise a depth=3", "a = surface a faces=60"}, "a.step");
  EXPECT_EQ(found["surfaces"], 0);
  ASSERT_EQ(job.warnings().size(), 1);
  EXPECT_TRUE(contains(job.warnings()[0], "1 of its curved faces"));
}

}  // namespace
}  // namespace octavo::test
