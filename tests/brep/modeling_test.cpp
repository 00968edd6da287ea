#include "brep/counts.h"
#include "brep/shapes.h"
#include "core/motion.h"
#include "modeling/placement.h"
#include "modeling/primitives.h"
#include "support/files.h"

namespace octavo::test {
namespace {

using Counts = std::array<std::size_t, 3>;
constexpr double pi = std::numbers::pi;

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

}  // namespace
}  // namespace octavo::test
