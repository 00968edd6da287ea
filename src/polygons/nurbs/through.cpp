#include "polygons/nurbs/through.h"

#include <BSplCLib.hxx>
#include <numeric>

#include "core/job.h"
#include "polygons/nurbs/opencascade.h"
#include "polygons/nurbs/refine.h"

namespace octavo::nurbs {
namespace {

/// A closed curve is the middle lap of an open one that goes round several times. What its ends
/// do dies away by a constant factor from point to point, to nothing within so many per degree.
constexpr int run_up_per_degree = 16;

using Line = std::vector<glm::dvec3>;

int degree_of(const BasisChoice& choice, std::size_t points) {
  if (!choice.knots.empty())
    throw UsageError("the points to pass through decide the knots; give none");
  return choice.degree_over(points);
}

/// One for each point of a line, and for a closed one another for its return.
std::vector<double> parameters_along(std::span<const Line> lines, bool closed) {
  const std::size_t count = lines[0].size();
  std::vector<double> parameters{0};
  for (std::size_t i = 1; i < count + (closed ? 1 : 0); ++i) {
    double step = 0;
    for (const Line& line : lines) step += glm::distance(line[i - 1], line[i % count]);
    parameters.push_back(parameters.back() + step);
  }
  const double length = parameters.back();
  for (std::size_t i = 1; i < parameters.size(); ++i) {
    if (parameters[i] - parameters[i - 1] > 1e-7 * length) continue;
    throw UsageError("{} {} and {} are in one place; remove one",
                     lines.size() == 1 ? "points" : "sections", i, i % count + 1);
  }
  for (double& parameter : parameters) parameter /= length;
  return parameters;
}

/// With de Boor's averaged knots, the equations always have a solution.
Basis basis_through(std::span<const double> parameters, int degree) {
  Basis basis{degree, std::vector<double>(degree + 1, parameters.front())};
  for (auto first = parameters.begin() + 1; first + degree < parameters.end(); ++first)
    basis.knots.push_back(std::accumulate(first, first + degree, 0.0) / degree);
  basis.knots.insert(basis.knots.end(), degree + 1, parameters.back());
  return basis;
}

Curve interpolated(const Line& points, const std::vector<double>& weights,
                   std::span<const double> parameters, int degree) {
  const auto count = static_cast<int>(parameters.size());
  Curve curve{basis_through(parameters, degree), points, weights};
  std::vector<glm::dvec4> homogeneous(count);
  for (int i = 0; i < count; ++i)
    homogeneous[i] = glm::dvec4(curve.points[i], 1) * curve.weights[i];
  NCollection_Array1<int> contact_orders(1, count);
  contact_orders.Init(0);
  int failure = 0;
  guarded("pass through the points", [&] {
    BSplCLib::Interpolate(degree,
                          NCollection_Array1<double>(curve.basis.knots[0], 1, count + degree + 1),
                          NCollection_Array1<double>(parameters[0], 1, count), contact_orders, 4,
                          homogeneous[0].x, failure);
  });
  const bool is_rational = std::ranges::count(curve.weights, 1.0) != count;
  for (int i = 0; i < count; ++i) {
    if (failure != 0 || !(homogeneous[i].w > 0))
      throw UsageError("the degree {} is too high for these; give a lower one", degree);
    if (is_rational) curve.weights[i] = homogeneous[i].w;
    curve.points[i] = glm::dvec3(homogeneous[i]) / curve.weights[i];
  }
  return curve;
}

/// A closed one is cut from a curve that goes round several times, whose ends then no longer show.
Curve through(const Line& points, const std::vector<double>& weights,
              std::span<const double> parameters, const BasisChoice& choice) {
  const int degree = degree_of(choice, points.size());
  const auto count = static_cast<int>(points.size());
  if (!choice.closed) return interpolated(points, weights, parameters, degree);
  Line laps;
  std::vector<double> lap_weights;
  std::vector<double> along;
  const int run_up = run_up_per_degree * degree;
  for (int i = -run_up; i <= count + run_up; ++i) {
    const int point = (i % count + count) % count;
    const int lap = (i - point) / count;
    laps.push_back(points[point]);
    lap_weights.push_back(weights[point]);
    along.push_back(lap + parameters[point]);
  }
  Curve ring = segment_of(interpolated(laps, lap_weights, along, degree), 0, 1);
  ring.points.front() = ring.points.back() = points[0];
  ring.weights.front() = ring.weights.back() = weights[0];
  return ring;
}

Curve through(const Line& points, std::span<const double> parameters, const BasisChoice& choice) {
  return through(points, std::vector<double>(points.size(), 1), parameters, choice);
}

}  // namespace

Curve curve_through(std::span<const glm::dvec3> points, const BasisChoice& choice) {
  check_control_points(points.size());
  const Line line(points.begin(), points.end());
  return through(line, parameters_along({&line, 1}, choice.closed), choice);
}

Surface surface_through(std::span<const glm::dvec3> points, std::size_t columns,
                        const std::array<BasisChoice, 2>& choices) {
  check_control_points(points.size());
  check_grid(points.size(), columns);
  std::vector<Line> lines;
  for (std::size_t first = 0; first < points.size(); first += columns)
    lines.emplace_back(&points[first], &points[first] + columns);
  const std::vector<double> parameters = parameters_along(lines, choices[0].closed);
  std::vector<Curve> rows(lines.size());
  std::ranges::transform(lines, rows.begin(),
                         [&](const Line& line) { return through(line, parameters, choices[0]); });
  return surface_through(rows, choices[1]);
}

Surface surface_through(std::span<const Curve> rows, const BasisChoice& choice) {
  const std::size_t columns = rows[0].points.size();
  check_control_points(columns * rows.size());
  std::vector<Line> lines(columns);
  for (const Curve& row : rows) {
    heed_stop();
    for (std::size_t column = 0; column < columns; ++column)
      lines[column].push_back(row.points[column]);
  }
  const std::vector<double> parameters = parameters_along(lines, choice.closed);
  Surface surface{{rows[0].basis, {}}, {}, {}};
  for (std::size_t column = 0; column < columns; ++column) {
    std::vector<double> weights(rows.size());
    std::ranges::transform(rows, weights.begin(),
                           [&](const Curve& row) { return row.weights[column]; });
    const Curve across = through(lines[column], weights, parameters, choice);
    surface.bases[1] = across.basis;
    surface.points.resize(columns * across.points.size());
    surface.weights.resize(surface.points.size());
    for (std::size_t row = 0; row < across.points.size(); ++row) {
      surface.points[row * columns + column] = across.points[row];
      surface.weights[row * columns + column] = across.weights[row];
    }
  }
  return surface;
}

}  // namespace octavo::nurbs
