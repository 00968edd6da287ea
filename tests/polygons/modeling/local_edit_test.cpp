#include <numbers>

#include "document/lines.h"
#include "polygons/brep/counts.h"

namespace octavo::test {
namespace {

using std::numbers::pi;

const std::string box_to_edit = "a = box size=30,20,10";
const std::string drill = "b = cylinder radius=3 height=10 at=10,10,0";
const std::string drilled = "a = difference a b";

/// Of the 32-sided polygon whose corners lie on that radius.
double disc(double radius) {
  return 16 * radius * radius * std::sin(pi / 16);
}

/// The radius of that polygon's corners, when its sides have moved out.
double widened(double radius, double by) {
  return radius + by / std::cos(pi / 32);
}

std::string first_face_of(const Lines& lines) {
  return result_of(lines).label({0}).name.text();
}

void expect_the_box(const Lines& lines) {
  EXPECT_NEAR(measured(lines).volume, 6000, 1e-7) << lines.back();
  EXPECT_EQ(result_of(lines).face_count(), 6) << lines.back();
}

TEST(LocalEdits, AMovedFaceKeepsItsNeighboursPlanes) {
  EXPECT_NEAR(measured({box_to_edit, "a = shift a faces=a.top by=7,7,5"}).volume, 9000, 1e-8);
  EXPECT_NEAR(measured({box_to_edit, "a = push a faces=a.top;a.left by=-4"}).volume, 26 * 20 * 6,
              1e-8);
  EXPECT_NEAR(measured({"a = box size=20,20,10 top=10", "a = push a faces=a.top by=5"}).volume,
              (400 * 20 - 25 * 5) / 3.0, 1e-8);
}

TEST(LocalEdits, OneFacetMovesOrWidensAWholeHole) {
  const MassProperties moved =
      measured({box_to_edit, drill, drilled, "a = shift a faces=b.side32:3 by=5,0,0"});
  EXPECT_NEAR(moved.volume, 6000 - 10 * disc(3), 1e-8);
  EXPECT_NEAR(moved.centroid.x, 15, 1e-9);
  EXPECT_NEAR(measured({box_to_edit, drill, drilled, "a = push a faces=b.side32:3 by=-2"}).volume,
              6000 - 10 * disc(widened(3, 2)), 1e-8);
}

TEST(LocalEdits, VerticesSplitAndFacesDropOutAsInABoolean) {
  const auto expect_as_cut = [](Lines lines, const std::string& edit, const std::string& cut) {
    lines.push_back(cut);
    const Body wanted = result_of(lines);
    lines.back() = edit;
    EXPECT_NEAR(measured(lines).volume, volume_of(wanted), 1e-7) << edit;
    EXPECT_EQ(result_of(lines).face_count(), wanted.face_count()) << edit;
  };
  expect_as_cut({"a = pyramid radius=10 height=10 sides=4"}, "a = shift a faces=@3,3,4 by=0,0,-2",
                "a = slice a normal=1,1,1 through=0,0,8 side=back");
  expect_as_cut({box_to_edit, "a = chamfer a distance=2 edges=a.front|a.top"},
                "a = push a faces=a.top by=-3", "a = slice a normal=0,0,1 through=0,0,7 side=back");
  expect_as_cut({"a = sphere radius=10", "a = slice a normal=0,0,1 through=0,0,8 side=back"},
                "a = push a faces=@0,0,8 by=-5",
                "a = slice a normal=0,0,1 through=0,0,3 side=back");
}

TEST(LocalEdits, FilletsGoWithTheirFaceOrTheEditIsRefused) {
  for (const char* round : {"a = round a radius=3 edges=a.front|a.top", "a = round a radius=3"}) {
    EXPECT_NEAR(measured({box_to_edit, round, "a = push a faces=a.top by=2"}).volume,
                measured({"a = box size=30,20,12", round}).volume, 1e-7);
    expect_refusal({box_to_edit, round, "a = tilt a faces=a.front angle=3"},
                   {"a.front", "tangent"});
  }
}

TEST(LocalEdits, ADraftTurnsFacesAboutTheNeutralPlane) {
  const double lean = 10 * std::tan(glm::radians(5.0));
  EXPECT_NEAR(measured({box_to_edit, "a = tilt a faces=a.front angle=5"}).volume, 6000 - 150 * lean,
              1e-8);
  EXPECT_NEAR(measured({box_to_edit, "a = tilt a faces=a.front angle=5 through=0,0,5"}).volume,
              6000, 1e-8);
  const double top = widened(10, -lean);
  EXPECT_NEAR(
      measured({"a = cylinder radius=10 height=10", "a = tilt a faces=a.side32:0 angle=5"}).volume,
      10 * disc(1) * (100 + 10 * top + top * top) / 3, 1e-8);
}

TEST(LocalEdits, ErasedFeaturesHeal) {
  expect_the_box({box_to_edit, drill, drilled, "a = erase a faces=b.side32:0"});
  expect_the_box({box_to_edit, "b = cylinder radius=3 height=15 at=10,10,0", "a = union a b",
                  "a = erase a faces=b.side32:0;b.top"});
  expect_the_box(
      {box_to_edit, "a = chamfer a distance=2 edges=a.front|a.top", "a = erase a faces=@15,1,9"});
  expect_the_box({box_to_edit, "b = box size=4,20,4 at=10,0,6", drilled,
                  "a = erase a faces=b.left;b.right;b.bottom"});
  expect_the_box(
      {box_to_edit, "b = box size=4", drilled, "a = erase a faces=b.right;b.back;b.top"});
  expect_the_box({box_to_edit, "b = sphere radius=2 at=5,5,5", drilled,
                  "a = erase a faces=" + first_face_of({"b = sphere radius=2"})});
}

TEST(LocalEdits, AnErasedFilletLeavesTheSharpEdge) {
  for (const auto& [part, edge] : {std::pair(Lines{box_to_edit}, "a.front|a.top"),
                                   {Lines{box_to_edit, drill, drilled}, "a.top|b.side32:0"}}) {
    Lines lines = part;
    lines.push_back(fmt::format("a = round a radius=1 edges={}", edge));
    const Body round = result_of(lines);
    for (const FaceId face : round.faces()) {
      const std::string name = round.label(face).name.text();
      if (name.starts_with("a.round") && lines.size() == part.size() + 1)
        lines.push_back("a = erase a faces=" + name);
    }
    EXPECT_NEAR(measured(lines).volume, measured(part).volume, 1e-7);
  }
}

TEST(LocalEdits, AFaceErasedWithoutHealingLeavesASheet) {
  const MassProperties open = measured({box_to_edit, "a = erase a faces=a.top heal=no"});
  EXPECT_EQ(open.volume, 0);
  EXPECT_NEAR(open.area, 1600, 1e-9);
}

TEST(Walls, SheetsThickenWithMitredFolds) {
  const std::string tube = "a = box size=30,20,10 ends=open";
  EXPECT_NEAR(measured({tube, "a = thicken a by=2"}).volume, 10 * (34 * 24 - 600), 1e-8);
  EXPECT_NEAR(measured({tube, "a = thicken a by=2 side=back"}).volume, 10 * (600 - 26 * 16), 1e-8);
  EXPECT_NEAR(
      measured({"a = cylinder radius=10 height=5 ends=open", "a = thicken a by=2 side=both"})
          .volume,
      5 * (disc(widened(10, 1)) - disc(widened(10, -1))), 1e-8);
  const std::string dome =
      "a = patch columns=3 "
      "points=0,0,0;20,0,10;40,0,0;0,20,10;20,20,30;40,20,10;0,40,0;20,40,10;40,40,0";
  const double area = measured({dome}).area;
  EXPECT_NEAR(measured({dome, "a = thicken a by=1 side=both"}).volume, area, 2e-3 * area);
}

TEST(Walls, AFeatherEdgeLeavesTheFloorWhole) {
  const char* foot = "foot = spline closed=yes points=30,0; 20,25; -25,20; -30,-10; 10,-30";
  const char* waist = "waist = arc radius=12 at=0,0,40";
  const char* lip = "lip = arc radius=22,16 at=0,0,70";
  const char* vase = "a = loft foot waist lip ends=closed";
  const char* floor = "a = slice a normal=0,0,1 through=0,0,4 side=back";
  EXPECT_NEAR(measured({foot, waist, lip, vase, "a = hollow a wall=4 faces=a.end", floor}).volume,
              measured({foot, waist, lip, vase, floor}).volume, 1e-4);
}

TEST(Walls, SolidsHollow) {
  EXPECT_NEAR(measured({box_to_edit, "a = hollow a wall=2"}).volume, 6000 - 26 * 16 * 6, 1e-8);
  EXPECT_EQ(euler_counts(result_of({box_to_edit, "a = hollow a wall=2"})).volume_cavities, 1);
  EXPECT_NEAR(measured({box_to_edit, "a = hollow a wall=2 faces=a.top;a.front"}).volume,
              6000 - 26 * 18 * 8, 1e-8);
  EXPECT_NEAR(measured({box_to_edit, drill, drilled, "a = hollow a wall=1 faces=a.top"}).volume,
              6000 - 10 * disc(3) - 9 * (28 * 18 - disc(widened(3, 1))), 1e-8);
  const double shell = 4 * pi / 3 * (1000 - 729);
  EXPECT_NEAR(measured({"a = sphere radius=10 segments=64", "a = hollow a wall=1"}).volume, shell,
              3e-3 * shell);
}

TEST(Walls, CurvedSurfacesThatCrossAreOffsetAsTheirPartsAre) {
  const auto bead = [](double wall) {
    return Lines{fmt::format("a = sphere radius={} segments=48", 15 - wall),
                 fmt::format("b = cylinder radius={} height=60 at=-1.4,1.8,-30", widened(6, wall)),
                 drilled};
  };
  Lines lines = bead(0);
  const double wall = measured(lines).volume - measured(bead(1.5)).volume;
  lines.emplace_back("a = hollow a wall=1.5");
  EXPECT_NEAR(measured(lines).volume, wall, 5e-3 * wall);
}

TEST(Walls, BlendsSmallerThanTheWallLeaveASharpCavity) {
  for (const char* blend : {"a = round a radius=1 segments=4", "a = chamfer a distance=1"}) {
    const double whole = measured({box_to_edit, blend}).volume;
    EXPECT_NEAR(measured({box_to_edit, blend, "a = hollow a wall=3"}).volume, whole - 24 * 14 * 4,
                1e-6);
  }
  const std::string round = "a = round a radius=1 segments=4";
  EXPECT_NEAR(measured({box_to_edit, round, "a = hollow a wall=3 faces=a.top"}).volume,
              measured({box_to_edit, round}).volume - 24 * 14 * 7, 1e-6);
  expect_refusal({"a = box size=1000,20,10", "a = hollow a wall=40"}, {"40 mm", "inside out"});
}

TEST(Walls, ARoundedSolidOpensAtAFaceBetweenFillets) {
  const std::string round = "a = round a radius=3 segments=6";
  const double core = measured({"a = box size=28,18,8", "a = round a radius=2 segments=6"}).volume;
  const double wall = measured({box_to_edit, round}).volume - core - 24 * 14;
  EXPECT_NEAR(measured({box_to_edit, round, "a = hollow a wall=1 faces=a.top"}).volume, wall,
              0.02 * wall);
}

TEST(Fill, RingsWithinRingsAreHoles) {
  const Lines rings{"a = wire points=0,0; 0,30; 30,30; 30,0; 0,0",
                    "b = wire points=5,5; 25,5; 25,25; 5,25; 5,5",
                    "c = wire points=10,10; 20,10; 15,20; 10,10", "a = union a b c", "a = fill a"};
  EXPECT_NEAR(measured(rings).area, 900 - 400 + 50, 1e-9);
  expect_refusal({"a = wire points=0,0; 5,0; 5,5", "a = fill a"},
                 {"gap of 7.07 mm", "0,0,0", "5,5,0"});
  expect_refusal({"a = wire points=0,0,0; 5,0,0; 5,5,3; 0,5,0; 0,0,0", "a = fill a"},
                 {"leave their plane"});
}

TEST(LocalEdits, WhatWouldTurnInsideOutNamesItsValue) {
  expect_refusal({box_to_edit, "a = push a faces=a.top by=-12"}, {"-12 mm", "inside out"});
  expect_refusal({box_to_edit, "a = push a faces=a.top by=-10"}, {"-10 mm", "inside out"});
  expect_refusal({box_to_edit, "a = shift a faces=a.left by=31,0,0"}, {"31,0,0", "inside out"});
  expect_refusal({box_to_edit, drill, drilled, "a = push a faces=b.side32:0 by=4"}, {"4 mm"});
  expect_refusal({box_to_edit, drill, drilled, "a = shift a faces=b.side32:0 by=0,50,0"},
                 {"0,50,0"});
  expect_refusal({box_to_edit, "a = tilt a faces=a.top angle=5"}, {"a.top", "parallel"});
  expect_refusal({box_to_edit, "a = erase a faces=a.top"}, {"a.top", "do not meet", "heal=no"});
  expect_refusal({box_to_edit, "a = hollow a wall=6"}, {"6 mm", "inside out"});
  expect_refusal({box_to_edit, "a = hollow a wall=5"}, {"5 mm", "inside out"});
  expect_refusal({box_to_edit, "a = hollow a wall=40"}, {"40 mm", "inside out"});
  expect_refusal({"a = cylinder radius=3 height=5 ends=open", "a = thicken a by=4 side=back"},
                 {"4 mm", "fold"});
  expect_refusal({box_to_edit, "a = thicken a by=1"}, {"only a body of sheets"});
}

TEST(Fill, JoinsEndsThatWereTypedWithFewDigitsAndNamesWiderGaps) {
  const auto outline = [](const char* x) {
    return Lines{"a = arc radius=20 start=30 angle=120",
                 fmt::format("w = wire points=-{0},10,0; -{0},0,0; {0},0,0; {0},10,0", x),
                 "a = union a w", "a = fill a"};
  };
  const double area = 200 * std::sqrt(3) + 200 * (2 * std::numbers::pi / 3 - std::sqrt(0.75));
  for (const char* x : {"17.3205", "17.3206"}) EXPECT_NEAR(measured(outline(x)).area, area, 0.2);
  expect_refusal(outline("17.3"), {"gap of 0.0205 mm"});
}

}  // namespace
}  // namespace octavo::test
