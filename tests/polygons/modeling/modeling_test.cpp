#include <fmt/format.h>

#include "core/motion.h"
#include "polygons/brep/counts.h"
#include "polygons/brep/euler.h"
#include "polygons/brep/references.h"
#include "polygons/brep/shapes.h"
#include "polygons/modeling/from_points.h"
#include "polygons/modeling/placement.h"
#include "polygons/modeling/primitives.h"
#include "polygons/modeling/sweep.h"
#include "support/files.h"

namespace octavo::test {
namespace {

using std::numbers::pi;

using Counts = std::array<std::size_t, 3>;

TEST(Primitives, MatchTheirClosedForms) {
  EXPECT_NEAR(volume_of(make_box({.size = {4, 6, 5}, .wall = 1})), (24 - 8) * 5, 1e-9);
  EXPECT_NEAR(volume_of(make_box({.size = {4, 6, 3}, .top = {2, 3}, .shift = {5, 1}})), 42, 1e-9);
  for (const int sides : {3, 4, 5, 7, 12, 33}) {
    const double base = polygon_area(10, sides);
    ColumnShape shape{.radius = {10, 5}, .height = 6, .segments = sides, .shift = {7, 3}};
    EXPECT_NEAR(volume_of(make_column(shape)), base * 3, 1e-9);
    shape.taper = 0.5;
    EXPECT_NEAR(volume_of(make_column(shape)), base * 1.75, 1e-9);
    shape.bore = 5;
    EXPECT_NEAR(volume_of(make_column(shape)), base * 1.75 * 0.75, 1e-9);
    shape.taper = 0;
    EXPECT_NEAR(volume_of(make_column(shape)), base * 0.875, 1e-9);
    EXPECT_NEAR(mass_properties(make_ellipse({10, 5}, sides)).area, base / 2, 1e-9);
  }
  EXPECT_NEAR(volume_of(make_ball({.radius = {1, 2, 3}, .segments = 96})), 8 * pi, 0.05);
  EXPECT_NEAR(volume_of(make_ball({.segments = 64, .lower_share = 0})), 2 * pi / 3, 0.01);
  EXPECT_NEAR(volume_of(make_ball({.segments = 64, .lower_share = 0.5})), pi, 0.02);
  const Body torus = make_torus({5, 1, 12, 8});
  EXPECT_NEAR(volume_of(torus), polygon_area(1, 8) * 5 * 2 * polygon_area(1, 12), 1e-9);
  EXPECT_EQ(euler_counts(torus).volume_holes, 1);
  // A prismatoid. Its middle section is half of the square's sum with the polygon.
  const double middle = (400 + polygon_area(5, 16) + 4 * 20 * 5) / 4;
  EXPECT_NEAR(
      volume_of(make_transition({.size = {20, 20}, .radius = {5, 5}, .height = 6, .segments = 16})),
      400 + 4 * middle + polygon_area(5, 16), 1e-9);
  EXPECT_EQ(irregularities_of(make_column({.ends = Ends::open})).sheet_faces, default_segments);
}

TEST(Primitives, RefuseDegenerateAndHugeShapes) {
  EXPECT_PRED2(contains, error_of([] { make_box({.size = {1, 0, 1}}); }), "size is 0");
  EXPECT_PRED2(contains, error_of([] { make_box({.size = {1e9, 1e-6, 1}}); }), "too short");
  EXPECT_PRED2(contains, error_of([] { make_column({.bore = 1}); }), "wall");
  EXPECT_PRED2(contains, error_of([] { make_column({.segments = 2}); }), "from 3");
  EXPECT_PRED2(contains, error_of([] { make_ball({.segments = 90'000}); }), "limit");
}

TEST(Placement, MirrorsKeepSolidsTheRightWayOut) {
  const Body box = make_box({.size = {1, 2, 3}});
  EXPECT_NEAR(volume_of(moved(box, scaling({-1, 2, 1}))), 12, 1e-12);
  const Body image = moved(box, reflection({1, 1, 0}, {5, 0, 0}));
  EXPECT_NEAR(volume_of(image), 6, 1e-12);
  EXPECT_EQ(mass_properties(image).greatest, glm::dvec3(5, 5, 3));
}

using Points = std::vector<glm::dvec3>;

Body extruded(const Body& profile, const glm::dvec3& by) {
  return swept(profile, straight_sweep(by));
}

TEST(Sweeps, RaiseAPointToASolidWithADanglingFaceAndEdge) {
  const Body wire = extruded(make_point({0, 0, 0}), {10, 0, 0});
  EXPECT_EQ(cell_counts(wire), (Counts{2, 1, 0}));
  const Body sheet = extruded(wire, {0, 20, 0});
  EXPECT_EQ(cell_counts(sheet), (Counts{4, 4, 1}));
  Body body = extruded(sheet, {0, 0, -30});
  body = lifted(body, {.edges = {resolve<EdgeId>(body, "@5,0,0")}}, straight_sweep({0, -4, 3}));
  body = lifted(body, {{resolve<VertexId>(body, "@0,20,0")}}, straight_sweep({0, 0, 7}));
  EXPECT_DOUBLE_EQ(volume_of(body), 6000);
  EXPECT_EQ(cell_counts(body), (Counts{11, 16, 7}));
  EXPECT_DOUBLE_EQ(mass_properties(body).area, 2250);
  EXPECT_DOUBLE_EQ(mass_properties(body).wire_length, 7);
  EXPECT_EQ(irregularities_of(body).non_manifold_edges, 1);
}

TEST(Sweeps, TurnsMatchPappus) {
  const Body profile = make_rectangle({4, 5}, {6, 0, 0});
  const Body ring = swept(profile, rotational_sweep({.axis = {0, 1, 0}, .segments = 36}));
  const double volume = (polygon_area(10, 36) - polygon_area(6, 36)) * 5;
  EXPECT_NEAR(volume_of(ring), volume, 1e-9);
  EXPECT_EQ(ring.face_count(), 74);
  EXPECT_NEAR(volume_of(swept(profile, rotational_sweep({{0, 1, 0}, {}, -90, 9}))), volume / 4,
              1e-9);
  const Body cone =
      swept(make_polygon(Points{{0, 0, 0}, {3, 0, 0}, {0, 0, 6}}), rotational_sweep({}));
  EXPECT_NEAR(volume_of(cone), polygon_area(3, 32) * 2, 1e-9);
  EXPECT_EQ(cell_counts(cone), (Counts{33, 64, 33}));
  const Turn turns{{0, 1, 0}, {}, 720, 256};
  EXPECT_NEAR(volume_of(swept(profile, spiral_sweep(turns, 7, 0, {8, 0, 0}))), 640 * pi, 10);
  EXPECT_NEAR(volume_of(swept(profile, spiral_sweep(turns, 0, 5, {8, 0, 0}))), 1040 * pi, 10);
  const Body helix = swept(make_point({1, 0, 0}), spiral_sweep(turns, 3, 0, {}));
  EXPECT_NEAR(mass_properties(helix).wire_length, 2 * std::hypot(2 * pi, 3), 0.01);
  EXPECT_EQ(irregularities_of(helix).non_manifold_vertices, 0);
}

TEST(Sweeps, APathsVolumeIsItsLengthTimesTheProfile) {
  const Body square = make_rectangle({2, 2}, {-1, -1, 0});
  const auto along = [&](const Points& points) {
    return swept(square, path_sweep(make_wire(points), place_of(square)));
  };
  EXPECT_NEAR(volume_of(along({{13, 14, 10}, {10, 10, 10}, {10, 0, 10}, {0, 0, 10}, {0, 0, 0}})),
              140, 1e-9);
  const Body frame = along({{0, 0, 0}, {9, 0, 0}, {9, 0, 6}, {0, 0, 6}, {0, 0, 0}});
  EXPECT_NEAR(volume_of(frame), 120, 1e-9);
  EXPECT_EQ(frame.face_count(), 10);
  const Body skew =
      along({{0, 0, 0}, {0, 0, 30}, {30, 0, 30}, {30, 30, 30}, {9, 30, 0}, {0, 0, 0}});
  EXPECT_GT(volume_of(skew), 0);
  EXPECT_EQ(euler_counts(skew).volume_holes, 1);
}

TEST(Sweeps, LiftMakesBossesAndPockets) {
  Body body = make_box({.size = {10, 10, 4}});
  const Body taller =
      lifted(body, {.faces = {resolve<FaceId>(body, "box.top")}}, straight_sweep({0, 0, 2}));
  EXPECT_EQ(cell_counts(taller), (Counts{8, 12, 6}));
  EXPECT_DOUBLE_EQ(area_of(taller, resolve<FaceId>(taller, "box.left")), 60);

  const VertexId first = apply(body, {EulerOperator::mvl, {}, {2, 2, 4}}).vertices[0];
  VertexId last = first;
  for (const glm::dvec3& corner : Points{{6, 2, 4}, {2, 6, 4}}) {
    last = apply(body, {EulerOperator::mev, {last}, corner}).vertices[0];
  }
  apply(body, {EulerOperator::mef, {first, last}});
  const BodyParts island{.faces = {resolve<FaceId>(body, "@3,3,4")}};
  EXPECT_NEAR(volume_of(lifted(body, island, straight_sweep({1, 0, 3}))), 424, 1e-9);
  EXPECT_NEAR(volume_of(lifted(body, island, straight_sweep({0, 0, -3}))), 376, 1e-9);
  EXPECT_NEAR(volume_of(lifted(body, island, straight_sweep({0, 0, -5}))), 368, 1e-9);

  const Body lower =
      lifted(taller, {.faces = {resolve<FaceId>(taller, "box.top")}}, straight_sweep({0, 0, -5}));
  EXPECT_NEAR(volume_of(lower), 100, 1e-9);
  EXPECT_EQ(resolve<FaceId>(lower, "box.top"), resolve<FaceId>(lower, "@5,5,1"));
}

TEST(Sweeps, SheetsOfSeveralFacesBecomeOneSolid) {
  const Body roof =
      make_sheet(Points{{0, 0, 0}, {1, 0, 1}, {2, 0, 0}, {0, 3, 0}, {1, 3, 1}, {2, 3, 1}}, 3);
  EXPECT_EQ(roof.face_count(), 3);
  const Body solid = extruded(roof, {0, 0, 2});
  EXPECT_NEAR(volume_of(solid), 12, 1e-9);
  EXPECT_EQ(euler_counts(solid).regions, 1);
}

TEST(Sweeps, RefuseWhatWouldHaveNoThicknessOrCross) {
  const Body square = make_rectangle({2, 2}, {-1, 0, 0});
  EXPECT_PRED2(contains, error_of([&] { extruded(square, {1, 0, 0}); }), "own plane");
  EXPECT_PRED2(contains, error_of([&] { extruded(make_box({}), {1, 0, 0}); }), "lift");
  EXPECT_PRED2(contains, error_of([&] {
                 swept(square, rotational_sweep({{0, 1, 0}}));
               }),
               "both sides");
  const Sweep tight = spiral_sweep({{0, 1, 0}, {5, 0, 0}, 720}, 1, 0, {});
  EXPECT_PRED2(contains, error_of([&] { swept(square, tight); }), "run into");
  EXPECT_PRED2(contains, error_of([] {
                 extruded(make_wire(Points{{0, 0, 0}, {1, 0, 0}}), {2, 0, 0});
               }),
               "no area");
  EXPECT_PRED2(contains, error_of([] {
                 make_polygon(Points{{0, 0, 0}, {1, 1, 0}, {1, 0, 0}, {0, 1, 0}});
               }),
               "meets itself");
}

TEST(References, SurviveNewDimensionsOrFailClearly) {
  const auto part = [](double size, int segments) {
    const Body column =
        make_column({.radius = {size, size}, .height = 2 * size, .segments = segments});
    return lifted(
        column,
        {.edges = {resolve<EdgeId>(column, fmt::format("column.top|column.side{}:0", segments))}},
        straight_sweep({size, 0, size}));
  };
  const Body small = part(1, 6);
  const Body large = part(3, 6);
  for (const VertexId vertex : small.vertices()) {
    const VertexId same = resolve<VertexId>(large, reference_to(small, vertex));
    EXPECT_LT(glm::distance(large.point(same), 3.0 * small.point(vertex)), 1e-9);
  }
  const Body finer = part(1, 7);
  for (const EdgeId edge : small.edges()) {
    const std::string reference = reference_to(small, edge);
    EXPECT_EQ(resolve<EdgeId>(large, reference), edge);
    EXPECT_NE(error_of([&] { resolve<EdgeId>(finer, reference); }), "") << reference;
  }
  EXPECT_PRED2(contains, error_of([&] { resolve<FaceId>(small, "colum.top"); }),
               "mean 'column.top'");
}

}  // namespace
}  // namespace octavo::test
