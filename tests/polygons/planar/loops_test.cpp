// Loops, offsets, Booleans, properties, parts and tool paths, against closed forms and invariants.
#include <gtest/gtest.h>

#include "polygons/planar/arc_fit.h"
#include "polygons/planar/box_tree.h"
#include "polygons/planar/curve_set.h"
#include "polygons/planar/offset.h"
#include "polygons/planar/open_ends.h"
#include "polygons/planar/overlay.h"
#include "polygons/planar/parts.h"
#include "polygons/planar/properties.h"
#include "polygons/planar/sketches.h"
#include "polygons/planar/toolpath.h"
#include "support/files.h"

namespace octavo::planar {
namespace {

Drawing offset_by(const Drawing& drawing, double distance, OffsetOf which = OffsetOf::parts) {
  Job job;
  return offset(drawing, which, distance, job);
}

Drawing combined(Combination combination, const Drawing& one, const Drawing& other) {
  Job job;
  return combine(combination, one, other, job);
}

TEST(Loops, SplitAtCrossingsTJunctionsAndTouches) {
  const Drawing drawing =
      loops_of({rectangle(0, 0, 10, 10), {{{5, -1}, {5, 10}}}, circle({5, 5}, 5)});
  EXPECT_EQ(drawing.faces.size(), 6);
  EXPECT_EQ(drawing.open_ends, 1);
  EXPECT_NEAR(drawing.faces[0].area(), 12.5 * pi, 1e-9);
  EXPECT_NEAR(area_of_parts(drawing), 100, 1e-9);
}

TEST(Loops, OrderTangentEdgesByCurvatureAtAnyAngle) {
  for (int step = 0; step < 56; ++step) {
    const double angle = step * pi / 28;
    std::vector<Chain> circles;
    for (const double radius : {1, 2, 5, -3})
      circles.push_back(circle(turned({radius, 0}, angle), std::abs(radius)));
    const Drawing drawing = loops_of(circles);
    ASSERT_EQ(drawing.faces.size(), 4) << angle;
    EXPECT_EQ(drawing.open_ends, 0);
    EXPECT_NEAR(area_of_parts(drawing), (21 + 1 + 9) * pi, 1e-2) << angle;
  }
}

TEST(Loops, ACuspWithAGapIsNoFault) {
  for (const double gap : {-0.0008, -0.0001, 0.0001, 0.0008}) {
    const Drawing drawing = loops_of(
        {{{{0, gap}, {50, 0}}, {{50, 0}, {50, 50}}, {{0, 0}, {50, 50}, std::tan(pi / 8)}}});
    EXPECT_EQ(drawing.faces.size(), 1);
    EXPECT_TRUE(drawing.faults.empty()) << gap;
  }
}

TEST(Loops, NestHolesAndIslandsEvenWhenBridgedOrTouching) {
  const Drawing drawing = loops_of({rectangle(0, 0, 100, 100),
                                    circle({50, 50}, 30),
                                    circle({50, 50}, 20),
                                    circle({50, 50}, 10),
                                    {{{0, 50}, {20, 50}}},
                                    circle({95, 10}, 5)});
  ASSERT_EQ(drawing.parts().size(), 2);
  EXPECT_EQ(drawing.holes().size(), 3);
  EXPECT_EQ(drawing.strays.size(), 1);
  Job job;
  EXPECT_EQ(enclosing_faces(drawing), (std::vector<Index>{none, 2, 0, 1, 0}));
  EXPECT_EQ(face_at(drawing, {50, 65}), 1);
  EXPECT_EQ(face_at(drawing, {50, 50}), 3);
  EXPECT_EQ(face_at(drawing, {-1, 50}), none);
}

TEST(Loops, NestAtEveryRoundDistanceFromTheOutline) {
  for (int steps = 1; steps < 300; ++steps) {
    const double x = 0.05 * steps;
    const Drawing drawing = loops_of(
        {rectangle(0, 0, 20, 3), rectangle(x, 1, x + 0.05, 1.05), {{{x, 1}, {x + 0.05, 1.05}}}});
    ASSERT_EQ(drawing.holes().size(), 2) << x;
  }
}

TEST(Loops, ReportAndCloseGaps) {
  const Chain outline{{{0, 0}, {10, 0}, 0, 0},
                      {{10, 0.05}, {10, 10}, 0, 1},
                      {{10, 10}, {0, 10}},
                      {{0, 10}, {0, -0.3}}};
  const Drawing drawing = loops_of({outline, {{{5, 0}, {5, 9.8}}}, {{{1, 0}, {3, 0}}}});
  ASSERT_EQ(drawing.faults.size(), 4);
  EXPECT_EQ(drawing.open_ends, 4);
  EXPECT_NEAR(drawing.faults[0].size, 0.05, 1e-12);
  EXPECT_EQ(drawing.faults[0].source + drawing.faults[0].other_source, 1);
  EXPECT_NEAR(drawing.faults[1].size, 0.2, 1e-12);
  EXPECT_EQ(drawing.faults[2].kind, Fault::Kind::open_end) << "an overshoot is no gap";
  EXPECT_EQ(drawing.faults[3].kind, Fault::Kind::duplicate);
  EXPECT_NEAR(drawing.faults[3].size, 2, 1e-12);
  Job job;
  EXPECT_EQ(with_gaps_closed(drawing, 0.04, job).faces.size(), 0);
  EXPECT_EQ(with_gaps_closed(drawing, 0.05, job).faces.size(), 1);
  EXPECT_EQ(with_gaps_closed(drawing, 0.2, job).faces.size(), 2);
}

/// Corners on a coarse lattice, shaken by about the tolerance, make every kind of near miss.
TEST(Loops, NearMissesNeverBreakTheTopology) {
  std::mt19937 random(1999);
  for (int trial = 0; trial < 300; ++trial) {
    const double shake = std::array{0.0, 0.0003, 0.001, 0.004}[trial % 4];
    const auto point = [&] {
      return Point(random() % 6, random() % 6) +
             Point(uniform(random, -shake, shake), uniform(random, -shake, shake));
    };
    Chain curves;
    for (int i = 0; i < 25; ++i)
      curves.push_back(
          {point(), point(), std::array{0.0, 0.0, 1.0, std::tan(pi / 8)}[random() % 4]});
    const Drawing drawing = loops_of({curves});
    double enclosed = 0;
    for (const Ring& ring : drawing.outlines) enclosed -= area_of(ring);
    for (const Face& face : drawing.faces) {
      ASSERT_GT(face.area(), 0) << trial;
      enclosed -= face.area();
    }
    ASSERT_NEAR(enclosed, 0, 1e-9) << trial;
    ASSERT_EQ(drawing.faces.size(), independent_cycles(drawing.curves())) << trial;
  }
}

TEST(BoxTree, FindsWhatASearchOfAllFinds) {
  std::mt19937 random(1);
  std::vector<Box> boxes{box_round({1e9, 1e9}, 1)};
  while (boxes.size() < 1000)
    boxes.push_back(
        box_round({uniform(random, 0, 50), uniform(random, 0, 50)}, uniform(random, 0, 2)));
  Job job;
  const BoxTree tree(boxes);
  for (const Box& box : boxes) {
    int found = 0;
    tree.for_each_meeting(box, [&](Index item) { found += boxes[item].meets(box) ? 1 : 1000; });
    ASSERT_EQ(found, std::ranges::count_if(boxes, [&](const Box& one) { return one.meets(box); }));
  }
}

/// Circles round one centre, circles that drift, slanting corners, and arcs that start anywhere.
std::vector<Curve> piled_curves(int kind, int count, std::mt19937& random) {
  Chain curves;
  for (int i = 1; i <= count; ++i) {
    if (kind == 0) append_arc(curves, {7, -3}, i, 0, 2 * pi);
    if (kind == 1) append_arc(curves, {0.3 * i, 0}, i, uniform(random, 0, 7), -2 * pi);
    if (kind == 3) append_arc(curves, {7, -3}, i, uniform(random, 0, 7), 2);
    const Point corner = turned({i, 0}, 0.4);
    if (kind == 2)
      curves.insert(curves.end(), {{corner, left_of(corner)}, {left_of(corner), -corner}});
  }
  return curves;
}

TEST(CurveSet, MissesNothingAmongCurvesWhoseBoxesPileUp) {
  std::mt19937 random(1);
  Job job;
  for (int kind = 0; kind < 4; ++kind) {
    const std::vector<Curve> curves = piled_curves(kind, 200, random);
    const CurveSet set(curves);
    for (int trial = 0; trial < 90; ++trial) {
      const Point from(uniform(random, -200, 200), uniform(random, -200, 200));
      const Point way = turned({uniform(random, 0, 30), 0}, uniform(random, 0, 7));
      const Curve probe{from, trial % 3 == 0 ? from : from + way,
                        trial % 3 == 2 ? uniform(random, -1, 1) : 0};
      std::vector<bool> found(curves.size());
      set.for_each_near(probe, 0.2, [&](Index item) { found[item] = true; });
      for (Index i = 0; i < curves.size(); ++i) {
        for (int step = 0; step <= 10 && !found[i]; ++step)
          ASSERT_GT(curves[i].distance(probe.point_at(step / 10.0)), 0.2) << kind << " " << trial;
      }
    }
  }
}

TEST(CurveSet, OffersNoMoreNeighboursAsNestedCurvesMultiply) {
  std::mt19937 random(1);
  Job job;
  const auto offered_to_each = [&](int kind, int count) {
    const std::vector<Curve> curves = piled_curves(kind, count, random);
    const CurveSet set(curves);
    double offered = 0;
    for (const Curve& curve : curves) set.for_each_near(curve, 0.001, [&](Index) { ++offered; });
    return offered / curves.size();
  };
  // With boxes alone it would be eight times as many.
  for (const int kind : {0, 2, 3})
    EXPECT_LT(offered_to_each(kind, 4000), 1.5 * offered_to_each(kind, 500)) << kind;
}

TEST(CurveSet, ALongCurveIsOfferedTheSmallOnesAlongItAndFewOthers) {
  std::vector<Curve> specks(10'000);
  for (int i = 0; i < 10'000; ++i) specks[i] = {{i % 100, i / 100}, {i % 100 + 0.1, i / 100}};
  Job job;
  const CurveSet set(specks);
  for (const double bulge : {0.0, 0.4, -1.0}) {
    const Curve probe{{3, 5}, {97, 90}, bulge};
    std::vector<bool> found(specks.size());
    set.for_each_near(probe, 0.5, [&](Index item) { found[item] = true; });
    EXPECT_LT(std::ranges::count(found, true), 2000);
    for (Index i = 0; i < specks.size(); ++i)
      ASSERT_TRUE(found[i] || probe.distance(specks[i].from) > 0.5) << bulge;
  }
}

TEST(Loops, ThousandsOfRingsNestInOrder) {
  std::mt19937 random(1);
  Job job;
  for (const int kind : {0, 1}) {
    const Drawing drawing = loops_of({piled_curves(kind, 2000, random)});
    ASSERT_EQ(drawing.faces.size(), 2000);
    EXPECT_NEAR(area_of_parts(drawing), pi * 2000 * 2001 / 2, 1e-3);
    const std::vector<Index> parents = enclosing_faces(drawing);
    for (Index i = 0; i < parents.size(); ++i)
      ASSERT_EQ(parents[i] == none ? 0 : drawing.faces[parents[i]].depth + 1,
                drawing.faces[i].depth);
  }
}

TEST(Loops, WorkAfterTheGraphHeedsStopToo) {
  const Drawing drawing = loops_of({circle({0, 0}, 1), circle({0, 0}, 2), {{{5, 0}, {6, 0}}}});
  Job job;
  job.cancel();
  const StopScope scope(&job);
  EXPECT_THROW(enclosing_faces(drawing), Cancelled);
  EXPECT_THROW(equal_shapes(drawing), Cancelled);
  EXPECT_THROW(find_open_ends(drawing, 1), Cancelled);
}

TEST(Offset, GivesTrueArcs) {
  const Drawing plate = loops_of({rectangle(0, 0, 40, 20), circle({10, 10}, 5)});
  const Drawing grown = offset_by(plate, 2);
  EXPECT_NEAR(area_of_parts(grown), 800 + 240 + 4 * pi - 9 * pi, 1e-9);
  EXPECT_EQ(grown.faces[0].outer.size(), 8);
  EXPECT_NEAR(area_of_parts(offset_by(plate, -1)), 38 * 18 - 36 * pi, 1e-9);
  EXPECT_NEAR(area_of_parts(offset_by(plate, -0.1, OffsetOf::holes)), 800 - 4.9 * 4.9 * pi, 1e-9);
  EXPECT_NEAR(area_of_parts(offset_by(plate, -0.1, OffsetOf::punches)), 4.9 * 4.9 * pi, 1e-9);
  EXPECT_NEAR(area_of_parts(offset_by(plate, 0)), area_of_parts(plate), 1e-9);
}

TEST(Offset, LoopsSplitMergeAndVanish) {
  const Drawing discs = loops_of({circle({0, 0}, 5), circle({20, 0}, 5)});
  const Drawing dumbbell =
      combined(Combination::either, discs, loops_of({rectangle(0, -1, 20, 1)}));
  EXPECT_EQ(offset_by(dumbbell, -0.9).faces.size(), 1);
  EXPECT_EQ(offset_by(dumbbell, -1).faces.size(), 2);
  EXPECT_EQ(offset_by(discs, 5.1).faces.size(), 1);
  for (const double distance : {-5.0, -6.0, -50.0}) {
    Job job;
    EXPECT_TRUE(offset(discs, OffsetOf::parts, distance, job).faces.empty());
    EXPECT_TRUE(test::contains(job.warnings().at(0), "2 of 2 parts vanished"));
  }
}

TEST(PlanarBooleans, ShareEdgesAndKeepHolesThatTouch) {
  const Drawing square = loops_of({rectangle(0, 0, 10, 10)});
  const Drawing beside = loops_of({rectangle(10, 0, 20, 10)});
  EXPECT_EQ(combined(Combination::either, square, beside).faces.at(0).outer.size(), 4);
  EXPECT_TRUE(combined(Combination::both, square, beside).faces.empty());
  EXPECT_TRUE(combined(Combination::one_only, square, square).faces.empty());
  const Drawing corners = combined(Combination::first_only, square, loops_of({circle({5, 5}, 5)}));
  EXPECT_EQ(corners.parts().size(), 4);
  EXPECT_NEAR(area_of_parts(corners), 100 - 25 * pi, 1e-9);
  Job job;
  EXPECT_EQ(relation_to(square, corners.faces[0], job), Relation::inside);
  EXPECT_EQ(relation_to(square, beside.faces[0], job), Relation::outside);
  EXPECT_EQ(relation_to(corners, square.faces[0], job), Relation::across);
}

TEST(Properties, MatchClosedFormsFarFromTheOrigin) {
  const Point far(1e6, -2e6);
  const Face half_disc{
      {{far + Point(3, 0), far - Point(3, 0), 1}, {far - Point(3, 0), far + Point(3, 0)}}, {}};
  const Properties half = properties_of(half_disc);
  EXPECT_NEAR(half.perimeter, 6 + 3 * pi, 1e-9);
  EXPECT_NEAR(half.centroid.y - far.y, 4 / pi, 1e-9);
  EXPECT_NEAR(half.ixx, 81 * (pi / 8 - 8 / (9 * pi)), 1e-8);
  EXPECT_NEAR(half.iyy, 81 * pi / 8, 1e-8);
  const Properties slanted =
      properties_of(moved(Face{rectangle(0, 0, 2, 6), {}}, {turned({1, 0}, pi / 6)}));
  EXPECT_NEAR(slanted.principal_moments().first, 36, 1e-9);
  EXPECT_NEAR(slanted.principal_angle(), 30, 1e-9);
  for (const int arcs : {3, 50, 2000}) {
    Face disc;
    for (int i = 0; i < arcs; ++i)
      append_arc(disc.outer, {1, 2}, 2, 2 * pi * i / arcs, 2 * pi / arcs);
    EXPECT_NEAR(properties_of(disc).ixx, 4 * pi, 1e-8) << arcs;
  }
}

TEST(Parts, EqualShapesAreFoundAtAnyAngleAndInMirrors) {
  const Face ell{polygon({{0, 0}, {8, 0}, {8, 2}, {2, 2}, {2, 5}, {0, 5}}),
                 {reversed(circle({6, 1}, 0.5))}};
  Face other_hole = ell;
  other_hole.inner = {reversed(circle({5.9, 1}, 0.5))};
  Job job;
  const Drawing drawing =
      drawing_of(std::vector{ell, moved(ell, {turned({1, 0}, 1), {20, 0}}),
                             moved(ell, {{0, 1}, {40, 0}, true}),
                             moved(other_hole, {.shift = {60, 0}}), Face{circle({0, 20}, 1), {}},
                             moved(Face{circle({0, 0}, 1), {}}, {turned({1, 0}, 2), {9, 20}})},
                 {}, job);
  EXPECT_EQ(equal_shapes(drawing).size(), 4);
  EXPECT_EQ(equal_shapes(drawing, Mirrored::same).size(), 3);
  const Drawing apart = explode(drawing, 3, job);
  EXPECT_EQ(equal_shapes(apart), equal_shapes(drawing)) << "the parts keep their numbers";
  EXPECT_EQ(offset_by(apart, 1.4).parts().size(), 6);
}

TEST(ToolPath, CutsFromTheInsideOutAndLeadsInFromTheWaste) {
  const Drawing drawing =
      loops_of({rectangle(0, 0, 60, 40), circle({20, 20}, 12), circle({20, 20}, 11),
                circle({20, 20}, 0.6), circle({50, 20}, 0.05)});
  Job job;
  const std::vector<Pass> passes = tool_path(drawing, {0.2, 2}, job);
  ASSERT_EQ(passes.size(), 4);
  EXPECT_TRUE(test::contains(job.warnings().at(0), "1 of 3 holes"));
  const CurveSet edges(drawing.curves());
  for (const Pass& pass : passes) {
    ASSERT_TRUE(pass.lead_in);
    EXPECT_NEAR(glm::dot(pass.lead_in->end_direction(), pass.path[0].start_direction()), 1, 1e-9);
    for (const Point& point : flattened({*pass.lead_in}, 0.001))
      EXPECT_FALSE(edges.comes_within(point, 0.0999));
    const Index face = face_at(drawing, pass.pierce());
    EXPECT_TRUE(face == none || !drawing.faces[face].solid);
  }
  EXPECT_TRUE(std::ranges::is_sorted(passes, {}, [](auto& pass) { return length_of(pass.path); }));
  const Drawing touching = loops_of({rectangle(0, 0, 5, 5), rectangle(5, 0, 9, 5)});
  EXPECT_TRUE(test::contains(test::error_of([&] { tool_path(touching, {}, job); }), "explode"));
}

TEST(ToolPath, WarnsOfAnOpenOutlineOnlyIfThereIsOne) {
  const auto warning_for = [](const std::vector<Chain>& chains) {
    Job job;
    tool_path(loops_of(chains), {}, job);
    return job.warnings().at(0);
  };
  Chain outline = rectangle(0, 0, 40, 40);
  const std::string overshoot = warning_for({outline, {{{40, 0}, {43, 0}}}, circle({20, 20}, 5)});
  EXPECT_TRUE(overshoot.starts_with("dangling lines are not cut; see the open end")) << overshoot;
  outline.pop_back();
  EXPECT_TRUE(test::contains(warning_for({outline, circle({20, 20}, 5)}), "open outline"));
}

TEST(ArcFit, FollowsEllipsesAndSplines) {
  Ring ellipse;
  fit_ellipse(ellipse, {0, 0}, {30, 0}, {0, 2}, 0.3, 2 * pi, 1e-4);
  EXPECT_NEAR(area_of(ellipse), 60 * pi, 1e-3);
  EXPECT_LT(ellipse.size(), 150);
  Chain quarter;
  const double weight = std::sqrt(0.5);
  Job job;
  fit_nurbs(quarter, 2, std::vector<double>{0, 0, 0, 1, 1, 1},
            std::vector<glm::dvec3>{{5, 0, 1}, weight * glm::dvec3(5, 5, 1), {0, 5, 1}}, 1e-4);
  ASSERT_EQ(quarter.size(), 1);
  EXPECT_NEAR(quarter[0].radius(), 5, 1e-9);
}

}  // namespace
}  // namespace octavo::planar
