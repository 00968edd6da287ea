#include <gtest/gtest.h>

#include "polygons/nurbs/evaluate.h"
#include "polygons/nurbs/intersect.h"
#include "polygons/nurbs/loft.h"
#include "polygons/nurbs/refine.h"
#include "polygons/nurbs/sample.h"
#include "polygons/nurbs/through.h"

#include "core/motion.h"
#include "polygons/brep/flat.h"
#include "support/files.h"
#include "support/scenes.h"

namespace octavo::test {
namespace {

using namespace nurbs;
using Points = std::vector<glm::dvec3>;

Points random_points(std::size_t count, std::mt19937& random) {
  Points points(count);
  for (glm::dvec3& point : points) point = random_vector(random, 10);
  return points;
}

std::vector<double> random_weights(std::size_t count, std::mt19937& random) {
  std::vector<double> weights(count);
  for (double& weight : weights) weight = 1 + random_vector(random, 0.7).x;
  return weights;
}

/// The recursion of Cox and de Boor.
double basis_function(std::span<const double> knots, std::size_t i, int degree, double u) {
  if (degree == 0) return knots[i] <= u && u < knots[i + 1] ? 1 : 0;
  const auto ramp = [&](std::size_t k) {
    return knots[k + degree] > knots[k] ? (u - knots[k]) / (knots[k + degree] - knots[k]) : 0;
  };
  return ramp(i) * basis_function(knots, i, degree - 1, u) +
         (1 - ramp(i + 1)) * basis_function(knots, i + 1, degree - 1, u);
}

Surface cylinder(double radius, double length) {
  return extruded(moved(elliptic_arc(glm::dvec2(radius), 0, 360), translation({0, 0, -length / 2})),
                  {0, 0, length});
}

double distance_to(const Curve& curve, const glm::dvec3& point) {
  Job job;
  const std::vector<double> samples = samples_of(curve, 1e-6, job);
  const auto at = point_finder(curve);
  double nearest = infinity;
  for (std::size_t i = 1; i < samples.size(); ++i)
    nearest = std::min(nearest, distance_to_segment(point, at(samples[i - 1]), at(samples[i])));
  return nearest;
}

TEST(Nurbs, CurvesFollowTheRecursionEvenWithKnotsThatAreNotClamped) {
  std::mt19937 random(1);
  const Points points = random_points(6, random);
  const std::vector<double> weights = random_weights(6, random);
  for (const std::vector<double>& knots :
       {std::vector<double>{2, 2, 2, 2, 3, 3, 5, 5, 5, 5}, {-2, 0, 1, 2, 2.5, 4, 5, 6, 6.5, 9}}) {
    const Curve curve = curve_over(points, weights, {3, knots});
    for (const double u : {2.0, 2.3, 3.0, 4.9}) {
      glm::dvec4 sum(0);
      for (std::size_t i = 0; i < points.size(); ++i)
        sum += glm::dvec4(points[i], 1) * weights[i] * basis_function(knots, i, 3, u);
      EXPECT_LT(glm::distance(evaluate(curve, u).point, glm::dvec3(sum) / sum.w), 1e-12);
    }
  }
}

TEST(Nurbs, ConicsAreExact) {
  for (const double u : {0.0, 0.13, 0.5, 0.77, 1.0}) {
    const CurvePoint on_circle = evaluate(elliptic_arc({5, 5}, 20, -250), u);
    EXPECT_LT(glm::length(on_circle.curvature + on_circle.point / 25.0), 1e-13);
    EXPECT_NEAR(glm::length(evaluate(elliptic_arc({5, 2}, 0, 360), u).point / glm::dvec3(5, 2, 1)),
                1, 1e-14);
    const CurvePoint on_parabola =
        evaluate(conic(Points{{-1, 1, 0}, {0, -1, 0}, {1, 1, 0}}, 0.5), u);
    const double x = on_parabola.point.x;
    EXPECT_NEAR(on_parabola.point.y, x * x, 1e-14);
    EXPECT_NEAR(glm::length(on_parabola.curvature), 2 / std::pow(1 + 4 * x * x, 1.5), 1e-13);
    const glm::dvec3 on_hyperbola =
        evaluate(conic(Points{{0.25, 4, 0}, {8 / 17.0, 8 / 17.0, 0}, {4, 0.25, 0}}, 0.68), u).point;
    EXPECT_NEAR(on_hyperbola.x * on_hyperbola.y, 1, 1e-13);
  }
}

TEST(Nurbs, ACylinderHasItsNormalAndPrincipalCurvatures) {
  const SurfacePoint at = evaluate(cylinder(4, 10), {0.3, 0.5});
  EXPECT_LT(glm::distance(at.normal, at.point / 4.0), 1e-13);
  EXPECT_LT(glm::distance(at.dv, {0, 0, 10}), 1e-13);
  EXPECT_LT(glm::distance(at.curvatures, {-0.25, 0}), 1e-12);
}

TEST(Nurbs, RefiningKeepsTheShape) {
  std::mt19937 random(2);
  const Curve curve = curve_over(random_points(7, random), random_weights(7, random), {});
  const Surface surface =
      surface_over(random_points(20, random), random_weights(20, random), 5, {});
  EXPECT_EQ(with_knot(curve, 0.4, 2).points.size(), 9);
  EXPECT_EQ(elevated(surface, 1, 5).rows(), 6);
  for (const double u : {0.2, 0.4, 0.61}) {
    const glm::dvec3 point = evaluate(curve, u).point;
    for (const Curve& same :
         {with_knot(curve, 0.4, 2), elevated(curve, 6), segment_of(curve, 0.2, 0.7)})
      EXPECT_LT(glm::distance(evaluate(same, u).point, point), 1e-11);
    EXPECT_LT(glm::distance(evaluate(reversed(curve), 1 - u).point, point), 1e-11);
    for (const int way : {0, 1}) {
      for (const Surface& same : {with_knot(surface, way, 0.4), elevated(surface, way, 5),
                                  segment_of(surface, way, 0.2, 0.7)})
        EXPECT_LT(glm::distance(evaluate(same, {u, 0.3}).point, evaluate(surface, {u, 0.3}).point),
                  1e-11);
    }
  }
}

TEST(Nurbs, CurvesPassThroughTheirPointsAndCloseSmoothly) {
  std::mt19937 random(3);
  for (const int degree : {2, 3, 5}) {
    const Points points = random_points(6, random);
    const Curve ring = curve_through(points, {degree, {}, true});
    for (const Curve& curve : {curve_through(points, {degree}), ring}) {
      for (const glm::dvec3& point : points) EXPECT_LT(distance_to(curve, point), 1e-5);
    }
    for (const Curve& closed : {ring, curve_over(points, {}, {degree, {}, true})}) {
      EXPECT_TRUE(is_closed(closed));
      EXPECT_LT(glm::distance(evaluate(closed, 0).first, evaluate(closed, 1).first), 1e-7);
    }
  }
}

TEST(Nurbs, ChordsKeepWithinTheToleranceAndAreNotWasted) {
  std::mt19937 random(4);
  Job job;
  for (int trial = 0; trial < 20; ++trial) {
    const Curve curve =
        curve_over(random_points(8, random), random_weights(8, random), {2 + trial % 5});
    const auto at = point_finder(curve);
    const std::vector<double> samples = samples_of(curve, 0.01, job);
    for (std::size_t i = 1; i < samples.size(); ++i) {
      for (int k = 1; k < 16; ++k) {
        const glm::dvec3 point = at(glm::mix(samples[i - 1], samples[i], k / 16.0));
        ASSERT_LE(distance_to_segment(point, at(samples[i - 1]), at(samples[i])), 0.01);
      }
    }
  }
  const double fewest = glm::radians(180.0) / std::acos(1 - 0.01 / 20);
  EXPECT_LT(samples_of(elliptic_arc({20, 20}, 0, 360), 0.01, job).size(), 1.5 * fewest);
}

TEST(Nurbs, CurvesMeetWhereTheClosedFormsSay) {
  Job job;
  const Curve circle = elliptic_arc({5, 5}, 0, 360);
  const Points crossings = intersect(circle, moved(circle, translation({6, 0, 0})), job);
  ASSERT_EQ(crossings.size(), 2);
  EXPECT_LT(glm::distance(crossings[0], {3, 4, 0}), 1e-6);
  EXPECT_LT(glm::distance(crossings[1], {3, -4, 0}), 1e-6);
  EXPECT_EQ(intersect(circle, elliptic_arc({8, 2}, 0, 360), job).size(), 4);
  EXPECT_EQ(intersect(circle, polyline(Points{{5, -3, 0}, {5, 4, 0}}), job).size(), 1);
  EXPECT_EQ(intersect(circle, polyline(Points{{0, 0, 0}, {3, 4, 0}}), job).size(), 1);
  EXPECT_TRUE(intersect(circle, moved(circle, translation({6, 0, 0.001})), job).empty());
  EXPECT_TRUE(contains(error_of([&] {
                         intersect(circle, elliptic_arc({5, 5}, 10, 70), job);
                       }),
                       "along"));

  const Points pierced = intersect(polyline(Points{{-9, 3, 1}, {9, 3, 1}}), cylinder(5, 10));
  ASSERT_EQ(pierced.size(), 2);
  EXPECT_LT(glm::distance(pierced[0], {-4, 3, 1}), 1e-6);
  EXPECT_TRUE(contains(error_of([&] { intersect(circle, cylinder(5, 10)); }), "along"));
}

TEST(Nurbs, CrossingPipesMeetInCurvesThatLieOnBoth) {
  const std::vector<Curve> curves =
      intersect(cylinder(5, 20), moved(cylinder(3, 20), rotation({1, 0, 0}, 90)));
  ASSERT_GE(curves.size(), 2);
  for (const Curve& curve : curves) {
    for (const double u : {0.0, 0.21, 0.5, 0.83}) {
      const glm::dvec3 point = evaluate(curve, u).point;
      EXPECT_NEAR(std::hypot(point.x, point.y), 5, 1e-4);
      EXPECT_NEAR(std::hypot(point.x, point.z), 3, 1e-4);
    }
  }
}

TEST(Nurbs, ALoftPassesThroughItsSectionsWithoutTwisting) {
  const Curve backward = moved(elliptic_arc({3, 3}, 130, -360), translation({0, 0, 10}));
  const Surface cone = lofted({elliptic_arc({6, 6}, 0, 360), backward}, 0);
  for (const double u : {0.0, 0.3, 0.9}) {
    EXPECT_NEAR(glm::length(evaluate(cone, {u, 0}).point), 6, 1e-12);
    EXPECT_NEAR(glm::distance(evaluate(cone, {u, 1}).point, {0, 0, 10}), 3, 1e-12);
    const glm::dvec3 waist = evaluate(cone, {u, 0.5}).point;
    EXPECT_NEAR(std::hypot(waist.x, waist.y), 6 - 0.3 * waist.z, 0.01);
  }
}

}  // namespace
}  // namespace octavo::test
