#include "polygons/nurbs/make.h"

#include <cmath>

#include "core/motion.h"
#include "polygons/nurbs/opencascade.h"

namespace octavo::nurbs {
namespace {

constexpr double least_weight = 1e-6;
constexpr double greatest_weight = 1e6;
constexpr double greatest_knot = 1e9;
/// As a share of the largest knot.
constexpr double least_knot_gap = 1e-9;

void check_knots(const Basis& basis, std::size_t points) {
  const std::vector<double>& knots = basis.knots;
  const std::size_t order = basis.degree + 1;
  if (knots.size() != points + order) {
    throw UsageError("there are {} knots, but {} control points of degree {} need {}", knots.size(),
                     points, basis.degree, points + order);
  }
  const double reach = std::max({1.0, std::abs(knots.front()), std::abs(knots.back())});
  if (reach > greatest_knot) throw UsageError("the knot {:g} is beyond {:g}", reach, greatest_knot);
  for (std::size_t i = 1; i < knots.size(); ++i) {
    const double gap = knots[i] - knots[i - 1];
    if (gap < 0)
      throw UsageError("the knot {:g} follows {:g}, but knots never fall", knots[i], knots[i - 1]);
    if (gap > 0 && gap < least_knot_gap * reach)
      throw UsageError("the knots {} and {} are too near; make them one", knots[i - 1], knots[i]);
  }
  for (const double knot : basis.breaks()) {
    const std::size_t repeats = std::ranges::equal_range(knots, knot).size();
    const std::size_t most = knot == knots.front() || knot == knots.back() ? order : order - 1;
    if (repeats <= most) continue;
    throw UsageError("the knot {:g} comes {} times, but degree {} allows it only {}", knot, repeats,
                     basis.degree, most);
  }
  if (knots[basis.degree] == knots[points])
    throw UsageError("the knots leave no range: it starts and ends at {:g}", knots[points]);
}

/// `points` counts those that a closed basis repeats.
Basis basis_of(const BasisChoice& choice, int degree, std::size_t points) {
  Basis basis{degree, choice.knots};
  if (choice.closed && !choice.knots.empty())
    throw UsageError("a closed shape has evenly spaced knots; give none");
  const int spans = static_cast<int>(points) - degree;
  for (int i = -degree; choice.knots.empty() && i <= spans + degree; ++i) {
    basis.knots.push_back(static_cast<double>(choice.closed ? i : std::clamp(i, 0, spans)) / spans);
  }
  check_knots(basis, points);
  return basis;
}

void check_weights(std::vector<double>& weights, std::size_t points) {
  check_control_points(points);
  if (weights.empty()) weights.assign(points, 1);
  if (weights.size() != points)
    throw UsageError("there are {} weights for {} control points", weights.size(), points);
  for (const double weight : weights) {
    if (weight >= least_weight && weight <= greatest_weight) continue;
    throw UsageError("the weight {:g} is not from {:g} to {:g}", weight, least_weight,
                     greatest_weight);
  }
}

/// Each row, and then its first `more` values again.
template <class T>
std::vector<T> wrapped(const std::vector<T>& values, std::size_t columns, std::size_t more) {
  std::vector<T> all;
  for (std::size_t row = 0; row < values.size(); row += columns) {
    for (std::size_t i = 0; i < columns + more; ++i) all.push_back(values[row + i % columns]);
  }
  return all;
}

std::pair<double, double> range_of(const Basis& unclamped) {
  return {unclamped.knots[unclamped.degree], unclamped.knots[unclamped.size()]};
}

bool is_clamped(const Basis& basis) {
  return range_of(basis) == std::pair(basis.knots.front(), basis.knots.back());
}

}  // namespace

int BasisChoice::degree_over(std::size_t points) const {
  const std::size_t least = closed ? 3 : 2;
  if (points < least) throw UsageError("it takes {} points or more, not {}", least, points);
  if (degree > max_degree) throw UsageError("the degree {} is above {}", degree, max_degree);
  const auto most = static_cast<int>(closed ? max_degree : points - 1);
  if (degree <= most) return degree > 0 ? degree : std::min(usual_degree, most);
  throw UsageError("the degree {} takes {} points or more, not {}", degree, degree + 1, points);
}

void check_grid(std::size_t points, std::size_t columns) {
  if (columns >= 2 && points % columns == 0 && points > columns) return;
  throw UsageError("{} points do not make two or more rows of {}", points, columns);
}

Curve curve_over(const std::vector<glm::dvec3>& points, std::vector<double> weights,
                 const BasisChoice& choice) {
  const std::size_t count = points.size();
  check_weights(weights, count);
  const int degree = choice.degree_over(count);
  const std::size_t more = choice.closed ? degree : 0;
  Curve curve{basis_of(choice, degree, count + more), wrapped(points, count, more),
              wrapped(weights, count, more)};
  if (is_clamped(curve.basis)) return curve;
  return guarded("make the curve", [&] {
    const auto [from, to] = range_of(curve.basis);
    const Handle(Geom_BSplineCurve) clamped = converted(curve);
    clamped->Segment(from, to);
    return converted(*clamped);
  });
}

Surface surface_over(const std::vector<glm::dvec3>& points, std::vector<double> weights,
                     std::size_t columns, const std::array<BasisChoice, 2>& choices) {
  check_grid(points.size(), columns);
  check_weights(weights, points.size());
  const std::size_t rows = points.size() / columns;
  const int degree = choices[0].degree_over(columns);
  const std::size_t more = choices[0].closed ? degree : 0;
  Surface surface{{basis_of(choices[0], degree, columns + more),
                   basis_of(choices[1], choices[1].degree_over(rows), rows)},
                  wrapped(points, columns, more),
                  wrapped(weights, columns, more)};
  if (std::ranges::all_of(surface.bases, is_clamped)) return surface;
  return guarded("make the surface", [&] {
    const auto [left, right] = range_of(surface.bases[0]);
    const auto [bottom, top] = range_of(surface.bases[1]);
    const Handle(Geom_BSplineSurface) clamped = converted(surface);
    clamped->Segment(left, right, bottom, top);
    return converted(*clamped);
  });
}

Curve elliptic_arc(const glm::dvec2& radius, double start, double sweep) {
  if (sweep == 0 || std::abs(sweep) > 360)
    throw UsageError("the angle {:g} is not from -360 to 360 degrees, or is zero", sweep);
  const auto spans = static_cast<int>(std::ceil(std::abs(sweep) / 90));
  const double half_span = sweep / spans / 2;
  Curve arc{{2, {0}}, {}, {}};
  for (int i = 0; i <= 2 * spans; ++i) {
    const double weight = i % 2 == 0 ? 1 : cosine_and_sine(half_span).x;
    arc.points.emplace_back(radius * cosine_and_sine(start + i * half_span) / weight, 0);
    arc.weights.push_back(weight);
    if (i % 2 == 0) arc.basis.knots.insert(arc.basis.knots.end(), 2, 0.5 * i / spans);
  }
  arc.basis.knots.push_back(1);
  return arc;
}

Curve conic(std::span<const glm::dvec3> points, double rho) {
  if (points.size() != 3) throw UsageError("a conic takes 3 points, not {}", points.size());
  if (!(rho >= 0.001 && rho <= 0.999)) throw UsageError("rho {:g} is not from 0.001 to 0.999", rho);
  return curve_over({points.begin(), points.end()}, {1, rho / (1 - rho), 1}, {});
}

template <class Shape>
Shape pulled(Shape shape, std::size_t point, std::optional<glm::dvec3> to,
             std::optional<double> weight) {
  const std::size_t count = shape.points.size();
  if (point >= count) throw UsageError("there is no point {}; the last is {}", point, count - 1);
  const glm::dvec3 from = shape.points[point];
  const double resolution = resolution_of(shape.points);
  for (std::size_t i = 0; i < count; ++i) {
    if (glm::distance(shape.points[i], from) > resolution) continue;
    shape.points[i] = to.value_or(from);
    shape.weights[i] = weight.value_or(shape.weights[i]);
  }
  check_weights(shape.weights, count);
  return shape;
}

template Curve pulled(Curve, std::size_t, std::optional<glm::dvec3>, std::optional<double>);
template Surface pulled(Surface, std::size_t, std::optional<glm::dvec3>, std::optional<double>);

Surface extruded(const Curve& curve, const glm::dvec3& by) {
  Surface surface{{curve.basis, Basis{1, {0, 0, 1, 1}}}, curve.points, curve.weights};
  for (std::size_t i = 0; i < curve.points.size(); ++i) {
    surface.points.push_back(curve.points[i] + by);
    surface.weights.push_back(curve.weights[i]);
  }
  return surface;
}

Surface revolved(const Curve& curve, const glm::dvec3& pivot, const glm::dvec3& axis) {
  const Curve circle = elliptic_arc({1, 1}, 0, 360);
  Surface surface{{curve.basis, circle.basis}, {}, {}};
  for (std::size_t row = 0; row < circle.points.size(); ++row) {
    for (std::size_t i = 0; i < curve.points.size(); ++i) {
      const glm::dvec3 foot = pivot + axis * glm::dot(axis, curve.points[i] - pivot);
      const glm::dvec3 arm = curve.points[i] - foot;
      surface.points.push_back(foot + circle.points[row].x * arm +
                               circle.points[row].y * glm::cross(axis, arm));
      surface.weights.push_back(curve.weights[i] * circle.weights[row]);
    }
  }
  return surface;
}

}  // namespace octavo::nurbs
