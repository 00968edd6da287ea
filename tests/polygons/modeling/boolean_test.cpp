#include "polygons/brep/shapes.h"

#include <gmpxx.h>

#include <random>

#include "core/error.h"
#include "core/motion.h"
#include "core/parallel.h"
#include "polygons/brep/counts.h"
#include "polygons/modeling/boolean/cell_names.h"
#include "polygons/modeling/boolean/cutting.h"
#include "polygons/modeling/boolean/implicit_point.h"
#include "polygons/modeling/boolean/overlap.h"
#include "polygons/modeling/placement.h"
#include "polygons/modeling/primitives.h"

namespace octavo::test {
namespace {

using enum BooleanOperation;
using Counts = std::array<std::size_t, 3>;

Body cube(const glm::dvec3& at = glm::dvec3(0), double side = 10) {
  return make_box({glm::dvec3(side), at});
}

Body wire(const glm::dvec3& from, const glm::dvec3& to) {
  return assemble({.points = {from, to}, .edges = {{0, 1}}});
}

std::vector<Operand> operands_of(std::span<const Body> bodies) {
  std::vector<Operand> operands;
  for (const Body& body : bodies) operands.push_back({&body});
  return operands;
}

Body result(BooleanOperation operation, const std::vector<Body>& bodies,
            Contacts contacts = Contacts::drop) {
  Job job;
  Body body = combine(operation, operands_of(bodies), job, contacts);
  expect_sound(body);
  return body;
}

TEST(Boolean, OneMergeServesEveryOperation) {
  Job job;
  const std::vector bodies{cube(), cube({5, 5, 5})};
  const MergedSet set = merged(operands_of(bodies), job);
  for (const auto& [operation, volume, faces] : {std::tuple(unite, 1875, 12),
                                                 {intersect, 125, 6},
                                                 {subtract, 875, 9},
                                                 {reverse_subtract, 875, 9},
                                                 {merge, 1875, 18},
                                                 {split, 1000, 12}}) {
    const Body body = body_of(set, select(set, operation), job);
    EXPECT_NEAR(volume_of(body), volume, 1e-9);
    EXPECT_EQ(body.face_count(), faces);
  }
}

TEST(Boolean, SolidsThatTouchStayJoinedWhereverTheyAreTurned) {
  for (const double angle : {0.0, 37.0}) {
    const glm::dmat4 turn = rotation({1, 2, 3}, angle, {1e4, 0, 0});
    const auto with = [&](BooleanOperation operation, const glm::dvec3& at,
                          Contacts contacts = Contacts::drop) {
      return cell_counts(result(operation, {moved(cube(), turn), moved(cube(at), turn)}, contacts));
    };
    EXPECT_EQ(with(unite, {4, 0, 0}), (Counts{8, 12, 6}));
    EXPECT_EQ(with(unite, {10, 0, 0}), (Counts{8, 12, 6}));
    EXPECT_EQ(with(merge, {10, 0, 0}), (Counts{12, 20, 11}));
    EXPECT_EQ(with(unite, {10, 10, 0}), (Counts{14, 23, 12}));
    EXPECT_EQ(with(unite, {10, 10, 10}), (Counts{15, 24, 12}));
    EXPECT_EQ(with(subtract, {0, 0, 0}), (Counts{0, 0, 0}));
    EXPECT_EQ(with(intersect, {10, 3, 4}), (Counts{0, 0, 0}));
    EXPECT_EQ(with(intersect, {10, 3, 4}, Contacts::keep), (Counts{4, 4, 1}));
    EXPECT_EQ(with(intersect, {10, 10, 4}, Contacts::keep), (Counts{2, 1, 0}));
    EXPECT_EQ(with(intersect, {10, 10, 10}, Contacts::keep), (Counts{1, 0, 0}));
  }
}

TEST(Boolean, SnapsWithinTheToleranceAndNoFurther) {
  EXPECT_EQ(result(unite, {cube(), cube({10 + 1e-9, 0, 0})}).face_count(), 6);
  EXPECT_EQ(result(unite, {cube(), cube({10 + 1e-6, 0, 0})}).face_count(), 12);
  EXPECT_NEAR(volume_of(result(intersect, {cube(), cube({10 - 1e-6, 0, 0})})), 1e-4, 1e-12);
}

TEST(Boolean, MixesDimensions) {
  const Body sheet = make_rectangle({20, 20}, {-5, -5, 5});
  const Body upright = moved(sheet, rotation({1, 0, 0}, 90, {5, 5, 5}));
  const Body rod = wire({3, 4, -5}, {3, 4, 15});
  const Body point = assemble({.points = {{1, 2, 3}}, .vertices = {0}});
  EXPECT_EQ(cell_counts(result(subtract, {cube(), sheet, rod, point})), (Counts{8, 12, 6}));
  EXPECT_EQ(irregularities_of(result(unite, {cube(), sheet})).non_manifold_edges, 4);
  EXPECT_NEAR(mass_properties(result(subtract, {sheet, cube()})).area, 300, 1e-9);
  EXPECT_NEAR(mass_properties(result(intersect, {sheet, upright})).wire_length, 20, 1e-9);
  EXPECT_NEAR(mass_properties(result(unite, {cube(), rod, point})).wire_length, 10, 1e-9);
  EXPECT_EQ(result(intersect, {sheet, rod}).points()[0], glm::dvec3(3, 4, 5));
  EXPECT_EQ(cell_counts(result(intersect, {point, cube()})), (Counts{1, 0, 0}));
  EXPECT_EQ(cell_counts(result(unite, {rod, wire({0, 4, 0}, {9, 4, 0})})), (Counts{5, 4, 0}));
  EXPECT_EQ(cell_counts(result(unite, {rod, wire({3, 4, 0}, {3, 4, 30})})), (Counts{2, 1, 0}));
  EXPECT_EQ(cell_counts(result(unite, {Body(), cube(), Body()})), (Counts{8, 12, 6}));
}

TEST(Boolean, ThreeCylindersMakeSteinmetzsSolid) {
  const Body upright = make_column({glm::dvec2(1), 4, 96, {0, 0, -2}});
  const Body body =
      result(intersect, {upright, moved(upright, rotation({1, 0, 0}, 90) * rotation({0, 0, 1}, 1)),
                         moved(upright, rotation({0, 1, 0}, 90) * rotation({0, 0, 1}, 2))});
  EXPECT_NEAR(volume_of(body), 8 * (2 - std::sqrt(2.0)), 0.01);
  for (const FaceId face : body.faces()) EXPECT_NE(body.label(face).surface, flat_surface);
}

TEST(Boolean, ResolvesShellsThatCrossByWindingNumber) {
  Complex shells = complex_of(cube());
  shells.append(complex_of(cube({5, 5, 5})));
  shells.append(complex_of(cube({1, 1, 1}, 2)));
  const Body tangled = assemble(shells, Overlaps::allow);
  Job job;
  EXPECT_NEAR(overlapping_volume(tangled, job), 125 + 8, 1e-9);
  EXPECT_NEAR(volume_of(result(unite, {tangled})), 1875, 1e-9);
  EXPECT_NEAR(volume_of(result(subtract, {tangled, cube({6, 6, 6}, 1)})), 1874, 1e-9);
}

TEST(Boolean, GivesTheSameBodyOnAnyNumberOfThreads) {
  const Body ball = make_ball({glm::dvec3(1), 48});
  const std::vector bodies{ball, moved(ball, rotation({1, 2, 3}, 20, {1, 0, 0})),
                           cube({0, 0, 0}, 2)};
  std::array<Body, 2> made;
  ThreadTeam(1).run([&] { made[0] = result(subtract, bodies); });
  ThreadTeam(4).run([&] { made[1] = result(subtract, bodies); });
  EXPECT_EQ(made[0].geometry().points, made[1].geometry().points);
  EXPECT_EQ(made[0].geometry().triangles, made[1].geometry().triangles);
}

TEST(Boolean, TrustInLargeOperandsChangesNoResult) {
  const Body ball = make_ball({glm::dvec3(1), 72});
  const Body torus = moved(make_torus({1, 0.3, 96, 32}), rotation({1, 2, 3}, 20, {1, 0, 0}));
  const Body wary = result(subtract, {ball, torus});
  for (const int threads : {1, 4}) {
    ThreadTeam(threads).run([&] {
      Job job;
      const Body body =
          combine(subtract, std::array{Operand{&ball, true}, Operand{&torus, true}}, job);
      EXPECT_EQ(cell_counts(body), cell_counts(wary));
      EXPECT_NEAR(volume_of(body), mass_properties(wary).volume, 1e-12);
    });
  }
}

TEST(Boolean, CanBeCancelled) {
  Job job;
  job.cancel();
  const std::vector bodies{cube(), cube({5, 5, 5})};
  EXPECT_THROW(combine(unite, operands_of(bodies), job), Cancelled);
}

TEST(Boolean, CutsWithPlanesAndSurfaces) {
  Job job;
  const Body block = cube();
  const CuttingPlane diagonal{{1, 1, 1}, {5, 5, 5}};
  const Body section = section_of({&block}, diagonal, job);
  EXPECT_EQ(cell_counts(section), (Counts{6, 6, 1}));
  EXPECT_NEAR(mass_properties(section).area, 75 * std::sqrt(3.0), 1e-9);
  EXPECT_EQ(euler_counts(sliced({&block}, diagonal, PlaneSide::both, job)).volumes, 2);
  EXPECT_NEAR(volume_of(sliced({&block}, {{0, 0, 1}, {0, 0, 3}}, PlaneSide::front, job)), 700,
              1e-9);
  EXPECT_NEAR(volume_of(sliced({&block}, {{0, 0, 1}, {0, 0, 1e9}}, PlaneSide::back, job)), 1000,
              1e-9);

  const std::vector pair{block, cube({5, 5, 5})};
  EXPECT_EQ(cell_counts(intersection_curves(operands_of(pair), job)), (Counts{6, 6, 0}));
  const Body outside = trimmed(operands_of(pair), TrimSide::outside, job);
  EXPECT_NEAR(mass_properties(outside).area, 525, 1e-9);
  const Body inside = trimmed(operands_of(pair), TrimSide::inside, job);
  EXPECT_NEAR(volume_of(result(join, {outside, inside})), 1000, 1e-9);
}

TEST(Boolean, NamesOfCellsOutliveAChangeOfSize) {
  const auto names = [](double length) {
    Job job;
    const std::vector bodies{cube(), make_column({glm::dvec2(2), length, 12, {5, 5, -3}}, "rod")};
    const std::vector<std::string> all = cell_names(merged(operands_of(bodies), job));
    EXPECT_EQ(std::set(all.begin(), all.end()).size(), all.size());
    return std::set(all.begin(), all.end());
  };
  EXPECT_EQ(names(15), names(20));
  EXPECT_NE(names(15), names(8));
}

TEST(Boolean, ImplicitPointsAreExactAndRoundToTheNearest) {
  using namespace booleans;
  const ImplicitPoint third =
      line_meets_plane({0, 0, 0}, {1, 10, 3}, {0, 0, 1}, {7, 0, 1}, {0, 7, 1});
  EXPECT_EQ(third.place, glm::dvec3(1.0 / 3, 10.0 / 3, 1));
  EXPECT_EQ(turn({{0, 0, 0}}, {{1, 10, 3}}, third, Axes(2)), 0);
  EXPECT_NE(turn({{0, 0, 0}}, {{1, 10, 3}}, {third.place}, Axes(2)), 0);
  const ImplicitPoint half =
      line_meets_line({{0, 0, 0}}, third, {{0.5, -1, 9}}, {{0.5, 9, 9}}, Axes(2));
  EXPECT_EQ(half.place, glm::dvec3(0.5, 5, 1.5));
  EXPECT_EQ(half.exact, nullptr);
}

using Rationals = std::array<mpq_class, 3>;

/// Where the line through the first two meets the plane through the others.
Rationals exact_piercing(const std::array<glm::dvec3, 5>& points) {
  const auto arm = [&](int point, int axis) -> mpq_class {
    return mpq_class(points[point][axis % 3]) - points[2][axis % 3];
  };
  std::array<mpq_class, 2> heights;
  for (int end = 0; end < 2; ++end) {
    for (int k = 0; k < 3; ++k) {
      heights[end] += arm(end, k) * (arm(3, k + 1) * arm(4, k + 2) - arm(3, k + 2) * arm(4, k + 1));
    }
  }
  Rationals place;
  for (int k = 0; k < 3; ++k) {
    place[k] = (heights[0] * points[1][k] - heights[1] * points[0][k]) / (heights[0] - heights[1]);
  }
  return place;
}

TEST(Boolean, PiercingsRoundToTheNearestAtAnyAngleAndDistance) {
  std::mt19937 random(1995);
  std::uniform_real_distribution<double> any(-1, 1);
  const auto vector = [&] { return glm::dvec3{any(random), any(random), any(random)}; };
  for (int trial = 0; trial < 20'000; ++trial) {
    const glm::dmat3 frame = rotation(vector(), 180 * any(random), glm::dvec3(0));
    const glm::dvec3 centre = vector() * std::pow(10, trial % 5 - 1);
    const glm::dvec3 flattening(1, 1, std::pow(10, -(trial % 7)));
    std::array<glm::dvec3, 5> at{};
    for (glm::dvec3& point : at) point = centre + frame * (vector() * flattening);
    const booleans::ImplicitPoint site =
        booleans::line_meets_plane(at[0], at[1], at[2], at[3], at[4]);
    const Rationals truth = exact_piercing(at);
    for (int k = 0; k < 3; ++k) {
      for (const double way : {-infinity, infinity}) {
        ASSERT_TRUE(abs(truth[k] - site.place[k]) <=
                    abs(truth[k] - std::nextafter(site.place[k], way)))
            << trial;
      }
    }
    ASSERT_EQ(turn({at[0]}, {at[1]}, site, booleans::Axes(trial % 3)), 0) << trial;
  }
}

/// A large soup keeps its close pairs from step to step, which a coarse tolerance makes many.
TEST(Booleans, LargeCoarseOperandsGiveSoundResultsThatAddUp) {
  Complex coarse = complex_of(make_torus({1, 0.3, 128, 48}));
  coarse.tolerance = 2e-5;
  const Body one = assemble(coarse);
  const Body other = moved(one, rotation({1, 2, 3}, 20, {0.5, 0, 0}));
  const double common = volume_of(result(intersect, {one, other}));
  EXPECT_GT(common, 0.1);
  EXPECT_NEAR(volume_of(result(subtract, {one, other})) + common, volume_of(one), 1e-5);
  EXPECT_NEAR(volume_of(result(unite, {one, other})) + common, 2 * volume_of(one), 1e-5);
}

}  // namespace
}  // namespace octavo::test
