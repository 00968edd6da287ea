// Sketches, holes and flanges; whole faces, as they are named and measured; and the Euler twins.
#include <numbers>

#include "document/lines.h"
#include "polygons/brep/counts.h"
#include "polygons/brep/whole_faces.h"
#include "polygons/brep/whole_measures.h"
#include "polygons/brep/whole_references.h"
#include "polygons/modeling/euler_sweep.h"
#include "polygons/modeling/primitives.h"

namespace octavo::test {
namespace {

using std::numbers::pi;

template <class Kind>
WholeMeasures measures_at(const Body& body, std::string_view reference) {
  return measure_whole(body, resolve_whole<Kind>(body, reference).front());
}

TEST(Features, PadsPocketsAndHolesFollowTheirFaceAndStayThrough) {
  for (const double thick : {5, 50}) {
    const Lines lines{fmt::format("a = box size=40,30,{}", thick),
                      "s = sketch a face=a.top lines=2,2;8,2;8,8;2,8;2,2",
                      "a = pad a s height=3",
                      "t = sketch a face=a.top lines=30,2;34,2;34,6;30,2",
                      "a = pocket a t",
                      "a = hole a face=a.top at=20,20,0;30,20,0 diameter=4"};
    EXPECT_NEAR(measured(lines).volume, thick * (1200 - 8 - 2 * 64 * std::sin(pi / 16)) + 108,
                1e-6);
    EXPECT_EQ(euler_counts(result_of(lines)).volume_holes, 3);
  }
  EXPECT_EQ(euler_counts(result_of({"a = cylinder radius=10 height=40",
                                    "a = hole a face=a.side at=3,4,20 diameter=5"}))
                .volume_holes,
            1);
}

TEST(Features, AreRefusedWithACure) {
  expect_refusal({"s = sketch lines=0,0;10,0;10,5"}, {"the profile is open", "10,5", "add ;0,0"});
  expect_refusal({"s = sketch circles=1,2"}, {"DIAMETER"});
  expect_refusal({"a = cylinder radius=5 height=5", "s = sketch a face=a.side circles=0,0,1"},
                 {"flat face"});
  expect_refusal({"a = box size=9", "a = hole a face=a.top at=4,4,0 diameter=4 countersink=3"},
                 {"wider"});
  expect_refusal({"a = box size=9", "a = flange a edges=a.top|a.front length=2"},
                 {"border of a sheet"});
}

TEST(Features, LipsAreMitredOrRunAlongTheirWalls) {
  const Lines tray{"a = box size=200,120,50", "a = erase a faces=a.top heal=no"};
  const auto added = [&](const std::string& line) {
    return measured({tray[0], tray[1], line}).area - measured(tray).area;
  };
  EXPECT_NEAR(added("a = flange a edges=@100,0,50;@0,60,50 length=12 gap=1"), 12 * (320 - 26),
              1e-6);
  EXPECT_NEAR(added("a = flange a edges=@100,0,50 length=12 angle=-90"), 2400, 1e-6);
  EXPECT_NEAR(added("a = lift a edges=@100,0,50 by=0,12,0"), 2400, 1e-6);
}

TEST(WholeFaces, AreMeasuredOnTheirTrueSurfaces) {
  const Body body =
      result_of({"a = box size=60,50,8", "h = cylinder radius=21 height=8 at=30,25,0",
                 "a = difference a h", "k = sphere radius=3 at=0,0,30", "a = union a k"});
  const WholeMeasures seat = measures_at<FaceId>(body, "h.side");
  EXPECT_EQ(seat.kind, "cylinder");
  EXPECT_NEAR(*seat.radius, 21, 1e-12);
  EXPECT_NEAR(*seat.area, 42 * pi * 8, 1e-3);
  const WholeMeasures rim = measures_at<EdgeId>(body, "h.side|a.top");
  EXPECT_EQ(rim.kind, "circle");
  EXPECT_NEAR(*rim.length, 42 * pi, 1e-3);
  EXPECT_NEAR(*measures_at<FaceId>(body, "a.top").area, 3000 - 441 * pi, 0.01);
  EXPECT_NEAR(*measures_at<FaceId>(body, "@3,0,30").area, 36 * pi, 1e-3);
  const Datum front = *measures_at<FaceId>(body, "a.front").datum;
  EXPECT_NEAR(*separation_of(*seat.datum, front).distance, 25, 1e-9);
  EXPECT_NEAR(*separation_of(front, *measures_at<FaceId>(body, "a.top").datum).degrees, 90, 1e-9);
  EXPECT_NEAR(*separation_of(*rim.datum, *measures_at<VertexId>(body, "@0,0,8").datum).distance,
              std::hypot(30, 25), 1e-9);
}

TEST(WholeFaces, HaveNamesThatOutliveTheirFacets) {
  const auto part = [](int segments) {
    return result_of(
        {"a = box size=40,30,8",
         fmt::format("h = cylinder radius=5 height=20 at=13,11,0 segments={}", segments),
         "a = union a h", "a = round a radius=1 edges=h.side|a.top"});
  };
  const Body coarse = part(16);
  const Body fine = part(60);
  for (const EdgeId edge : coarse.edges()) {
    if (whole_entity(coarse, edge) != Entity(edge)) continue;
    const std::string name = whole_reference_to(coarse, edge);
    EXPECT_NEAR(*measures_at<EdgeId>(fine, name).length, *measure_whole(coarse, edge).length, 0.01)
        << name;
  }
  const glm::dvec2 on_rim = glm::dvec2(13, 11) + 5.0 * glm::dvec2(std::cos(0.2), std::sin(0.2));
  EXPECT_EQ(resolve_whole<EdgeId>(coarse, fmt::format("@{},{},20", on_rim.x, on_rim.y)).size(), 16);
}

void expect_euler_twin(const StraightSolid& solid, const Body& direct) {
  Body twin;
  for (const EulerStep& step : euler_steps(solid)) {
    apply(twin, step);
    const EulerCounts counts = euler_counts(twin);
    ASSERT_EQ(counts.alternating_sum(), counts.void_shells - counts.cycles + counts.regions);
  }
  expect_sound(twin);
  EXPECT_EQ(euler_counts(twin), euler_counts(direct));
  const MassProperties own = mass_properties(twin);
  const MassProperties wanted = mass_properties(direct);
  EXPECT_NEAR(own.volume, wanted.volume, 1e-9 * wanted.volume);
  EXPECT_NEAR(own.area, wanted.area, 1e-9 * wanted.area);
  EXPECT_LT(glm::distance(own.centroid, wanted.centroid), 1e-9);
}

TEST(EulerTwins, MakeWhatTheBoxAndTheStraightSweepDo) {
  expect_euler_twin(box_as_sweep({4, 5, 6}, {1, 2, 3}), make_box({{4, 5, 6}, {1, 2, 3}}));
  const Body direct = result_of(
      {"a = sketch lines=0,0;40,0;40,8;8,8;8,30;0,30;0,0;2,2;6,2;4,9;2,2;20,2;25,2;25,5;20,2",
       "a = extrude a by=3,1,20"});
  expect_euler_twin({{{{0, 0, 0}, {40, 0, 0}, {40, 8, 0}, {8, 8, 0}, {8, 30, 0}, {0, 30, 0}},
                      {{2, 2, 0}, {6, 2, 0}, {4, 9, 0}},
                      {{20, 2, 0}, {25, 5, 0}, {25, 2, 0}}},
                     {3, 1, 20}},
                    direct);
  expect_euler_twin(as_straight_solid(direct).value(), direct);
  EXPECT_FALSE(as_straight_solid(result_of({"a = pyramid radius=5 top=2 height=5 sides=4"})));
}

}  // namespace
}  // namespace octavo::test
