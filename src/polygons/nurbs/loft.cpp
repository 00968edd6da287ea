#include "polygons/nurbs/loft.h"

#include <cmath>
#include <map>

#include "core/error.h"
#include "core/job.h"
#include "polygons/nurbs/evaluate.h"
#include "polygons/nurbs/refine.h"
#include "polygons/nurbs/through.h"

namespace octavo::nurbs {
namespace {

/// At which sections are compared. Its many factors put symmetric shapes' corners among them.
constexpr int stations = 240;
/// Of different sections: knots that are nearer become one.
constexpr double merged_knot_gap = 1e-6;

using Outline = std::vector<glm::dvec3>;

bool is_point(const Curve& curve) {
  return std::ranges::count(curve.points, curve.points[0]) == std::ssize(curve.points);
}

/// Points at even steps from the parameter `start`, round their own mean.
Outline outline_of(const std::function<glm::dvec3(double)>& point_at, double start) {
  Outline outline(stations);
  glm::dvec3 mean(0);
  for (int i = 0; i < stations; ++i) {
    outline[i] = point_at(glm::fract(start + (i + 0.5) / stations));
    mean += outline[i] / double{stations};
  }
  for (glm::dvec3& point : outline) point -= mean;
  return outline;
}

double mismatch(const Outline& one, const Outline& other, int shift = 0) {
  double sum = 0;
  for (int i = 0; i < stations; ++i) {
    const glm::dvec3 apart = one[i] - other[(i + shift) % stations];
    sum += glm::dot(apart, apart);
  }
  return sum;
}

struct Start {
  double parameter = 0;
  double mismatch = infinity;
};

/// Near the best of the stations, a start that brings two knots together is taken, so that corner
/// leads to corner and no thin strips are made.
Start best_start(const Curve& ring, const Curve& before, const Outline& wanted) {
  const auto point_at = point_finder(ring);
  const Outline outline = outline_of(point_at, 0);
  std::vector<double> sums(stations);
  for (int shift = 0; shift < stations; ++shift) sums[shift] = mismatch(wanted, outline, shift);
  const auto least = std::ranges::min_element(sums) - sums.begin();
  // The lowest point of the parabola through that and its neighbours.
  const double left = sums[(least + stations - 1) % stations] - sums[least];
  const double right = sums[(least + 1) % stations] - sums[least];
  const double beyond = left + right > 0 ? (left - right) / (left + right) / 2 : 0;
  Start best{glm::fract((static_cast<double>(least) + beyond) / stations), sums[least]};
  const bool has_corners = ring.basis.degree == 1 && before.basis.degree == 1;
  double reach = has_corners ? 0.5 / static_cast<double>(ring.points.size()) : 1.0 / stations;
  const double ideal = best.parameter;
  for (const double knot : ring.basis.breaks()) {
    const double apart = std::abs(std::remainder(knot - ideal, 1.0));
    if (apart >= reach) continue;
    reach = apart;
    best.parameter = knot;
  }
  return best;
}

Curve aligned(const Curve& section, const Curve& before) {
  const Outline wanted = outline_of(point_finder(before), 0);
  const std::array ways{section, reversed(section)};
  std::array<Start, 2> starts;
  for (int way = 0; way < 2; ++way) {
    starts[way] = is_closed(section)
                      ? best_start(ways[way], before, wanted)
                      : Start{0, mismatch(wanted, outline_of(point_finder(ways[way]), 0))};
  }
  const int way = starts[1].mismatch < starts[0].mismatch ? 1 : 0;
  return started_at(ways[way], starts[way].parameter);
}

/// Polygons with as many corners each are joined corner to corner.
void pair_corners(std::span<Curve> sections) {
  const std::size_t count = sections[0].points.size();
  for (const Curve& section : sections) {
    if (section.basis.degree != 1 || section.points.size() != count) return;
  }
  for (Curve& section : sections) section.basis = curve_over(section.points, {}, {1}).basis;
}

/// Gives all the same degree and knots.
void share_basis(std::span<Curve> sections) {
  int degree = 1;
  for (const Curve& section : sections) degree = std::max(degree, section.basis.degree);
  std::map<double, std::ptrdiff_t> repeats{{0, 0}, {1, 0}};
  for (Curve& section : sections) {
    section = elevated(section, degree);
    std::vector<double>& knots = section.basis.knots;
    for (double& knot : knots) {
      const auto near = repeats.lower_bound(knot - merged_knot_gap);
      if (near->first <= knot + merged_knot_gap) knot = near->first;
    }
    for (const double knot : section.basis.breaks())
      repeats[knot] = std::max(repeats[knot], std::ranges::count(knots, knot));
  }
  std::size_t knot_count = 0;
  for (const auto& [knot, times] : repeats) knot_count += times;
  check_control_points((knot_count - degree - 1) * sections.size());
  for (Curve& section : sections) {
    heed_stop();
    for (const auto& [knot, times] : repeats) {
      const auto lacking = static_cast<int>(times - std::ranges::count(section.basis.knots, knot));
      if (lacking > 0) section = with_knot(section, knot, lacking);
    }
  }
}

}  // namespace

Curve polyline(std::span<const glm::dvec3> points) {
  if (points.size() == 1) return curve_over({points[0], points[0]}, {}, {});
  return curve_through(points, {1});
}

Surface lofted(std::vector<Curve> sections, int degree) {
  const auto first = sections.begin() + (is_point(sections.front()) ? 1 : 0);
  const auto last = sections.end() - (is_point(sections.back()) ? 1 : 0);
  if (first >= last || std::any_of(first, last, is_point))
    throw Error("only the first and the last section may be points, with a curve between");
  const std::span curves(first, last);
  for (Curve& curve : curves) {
    if (is_closed(curve) != is_closed(curves[0])) {
      throw Error("section {} is {}, unlike those before it", &curve - sections.data() + 1,
                  is_closed(curve) ? "closed" : "open");
    }
    curve = normalised(std::move(curve));
  }
  pair_corners(curves);
  for (std::size_t i = 1; i < curves.size(); ++i) curves[i] = aligned(curves[i], curves[i - 1]);
  share_basis(curves);
  const auto spread = [](Curve& tip, const Curve& beside) {
    if (&tip != &beside)
      tip = {beside.basis, std::vector(beside.points.size(), tip.points[0]), beside.weights};
  };
  spread(sections.front(), curves.front());
  spread(sections.back(), curves.back());
  return surface_through(sections, {degree});
}

}  // namespace octavo::nurbs
