#include "formats/cad/converter/true_curves.h"

#include <ElCLib.hxx>
#include <GeomAPI_Interpolate.hxx>
#include <Geom_Circle.hxx>
#include <Geom_Ellipse.hxx>
#include <Geom_Line.hxx>
#include <IntAna_QuadQuadGeo.hxx>
#include <ShapeAnalysis_Curve.hxx>
#include <gp_Cylinder.hxx>
#include <gp_Pln.hxx>

#include <numbers>
#include <numeric>
#include "core/statistics.h"
#include "polygons/nurbs/opencascade.h"

namespace octavo::cad {
namespace {

using nurbs::converted;
using Points = std::vector<glm::dvec3>;
using Trimmed = Handle(Geom_TrimmedCurve);

/// A spline may stray from its surfaces by so many tolerances.
constexpr double spline_slack = 20;

glm::dvec3 point_at_share(const Geom_Curve& curve, double share) {
  return converted(
      curve.Value(glm::mix(curve.FirstParameter(), curve.LastParameter(), share)).XYZ());
}

bool lies_on_all(const Trimmed& curve, const Meeting& meeting) {
  return curve && std::ranges::all_of(std::array{0.13, 0.37, 0.5, 0.81}, [&](double share) {
           return meeting.gap_at(point_at_share(*curve, share)) <= 4 * meeting.tolerance;
         });
}

Trimmed line_along(const Points& points, double tolerance) {
  const double length = glm::distance(points.front(), points.back());
  if (length <= tolerance) return nullptr;
  const gp_Lin line(converted(points.front()), direction(points.back() - points.front()));
  const auto is_off = [&](const glm::dvec3& point) {
    return line.Distance(converted(point)) > 4 * tolerance;
  };
  return std::ranges::any_of(points, is_off)
             ? nullptr
             : new Geom_TrimmedCurve(new Geom_Line(line), 0, length);
}

/// The part of a circle or an ellipse that the points run along, anticlockwise.
template <class Conic, class Plain>
Trimmed trimmed_conic(const Plain& conic, const Points& points, bool is_ring) {
  const double first = is_ring ? 0 : ElCLib::Parameter(conic, converted(points.front()));
  double last = ElCLib::Parameter(conic, converted(points.back()));
  if (points.front() == points.back()) last = first;
  return new Geom_TrimmedCurve(new Conic(conic), first,
                               last > first ? last : last + 2 * std::numbers::pi, true, false);
}

/// The direction round which they run anticlockwise, as long as twice the area that they span.
glm::dvec3 winding_of(const Points& points) {
  glm::dvec3 sum(0);
  for (std::size_t i = 2; i < points.size(); ++i)
    sum += glm::cross(points[i - 1] - points[0], points[i] - points[0]);
  return sum;
}

Trimmed circle_along(const Points& points, bool is_ring, double tolerance) {
  const std::optional<SpaceCircle> found = circle_through(points, 4 * tolerance);
  if (!found) return nullptr;
  const gp_Circ circle({converted(found->centre), direction(found->normal),
                        direction(seam_direction(found->normal))},
                       found->radius);
  return trimmed_conic<Geom_Circle>(circle, points, is_ring);
}

/// Where the plane of the points cuts a cylinder.
Trimmed ellipse_along(const Points& points, bool is_ring, const Meeting& meeting) {
  const glm::dvec3 normal = winding_of(points);
  for (const Carrier* carrier : meeting.carriers) {
    const std::optional<Analytic>& round = carrier->analytic;
    if (!round || round->kind != SurfaceKind::cylinder || glm::length(normal) < 1e-12) continue;
    const IntAna_QuadQuadGeo cut(
        gp_Pln(converted(points[0]), direction(normal)),
        gp_Cylinder({converted(round->origin), direction(round->axis)}, round->radius), 1e-9, 1e-9);
    if (!cut.IsDone() || cut.TypeInter() != IntAna_Ellipse) continue;
    gp_Elips ellipse = cut.Ellipse(1);
    ellipse.SetPosition({ellipse.Location(), direction(normal), ellipse.XAxis().Direction()});
    const auto is_off = [&](const glm::dvec3& point) {
      return ElCLib::Value(ElCLib::Parameter(ellipse, converted(point)), ellipse)
                 .Distance(converted(point)) > 4 * meeting.tolerance;
    };
    if (std::ranges::none_of(points, is_off))
      return trimmed_conic<Geom_Ellipse>(ellipse, points, is_ring);
  }
  return nullptr;
}

Trimmed conic_along(const Points& points, bool is_ring, const Meeting& meeting) {
  if (Trimmed line = line_along(points, meeting.tolerance); lies_on_all(line, meeting)) return line;
  if (Trimmed circle = circle_along(points, is_ring, meeting.tolerance);
      lies_on_all(circle, meeting))
    return circle;
  const Trimmed ellipse = ellipse_along(points, is_ring, meeting);
  return lies_on_all(ellipse, meeting) ? ellipse : nullptr;
}

std::vector<double> steps_between(const Points& points) {
  std::vector<double> lengths;
  for (std::size_t i = 1; i < points.size(); ++i)
    lengths.push_back(glm::distance(points[i - 1], points[i]));
  return lengths;
}

/// Passes through the points, and through twice as many for as long as it strays. More points only
/// where it does would just move the error along.
Trimmed spline_along(Points points, bool is_ring, const Meeting& meeting) {
  constexpr std::size_t most_points = 5000;
  for (int round = 0; round < 7 && points.size() < most_points; ++round) {
    const int count = static_cast<int>(points.size()) - (is_ring ? 1 : 0);
    const Handle(nurbs::SharedPoints) through = new nurbs::SharedPoints(1, count);
    const Handle(nurbs::SharedReals) lengths =
        new nurbs::SharedReals(1, static_cast<int>(points.size()), 0);
    for (int i = 1; i <= count; ++i) through->SetValue(i, converted(points[i - 1]));
    for (int i = 2; i <= lengths->Upper(); ++i)
      lengths->SetValue(i, lengths->Value(i - 1) + glm::distance(points[i - 2], points[i - 1]));
    if (std::ranges::min(steps_between(points)) < 1e-7) return nullptr;
    GeomAPI_Interpolate spline(through, lengths, is_ring, 1e-9);
    spline.Perform();
    if (!spline.IsDone()) return nullptr;
    Points middles;
    for (int i = 2; i <= lengths->Upper(); ++i)
      middles.push_back(
          converted(spline.Curve()->Value((lengths->Value(i - 1) + lengths->Value(i)) / 2).XYZ()));
    const auto strays = [&](const glm::dvec3& middle) {
      return meeting.gap_at(middle) > spline_slack / 2 * meeting.tolerance;
    };
    if (std::ranges::none_of(middles, strays))
      return new Geom_TrimmedCurve(spline.Curve(), 0, lengths->Last(), true, false);
    Points more{points[0]};
    for (std::size_t i = 0; i < middles.size(); ++i) {
      const std::optional<glm::dvec3> better = meeting.settle(middles[i]);
      if (!better) return nullptr;
      more.insert(more.end(), {*better, points[i + 1]});
    }
    points = std::move(more);
  }
  return nullptr;
}

/// The edge that a face came with, which runs from the first point to the last.
Trimmed border_along(const Points& points, const Meeting& meeting) {
  const double slack = 4 * meeting.tolerance;
  for (const Carrier* carrier : meeting.carriers) {
    for (const Handle(Geom_Curve) & border : carrier->borders) {
      for (const bool is_reversed : {false, true}) {
        const auto end = [&](bool is_last) {
          return point_at_share(*border, is_last != is_reversed ? 1 : 0);
        };
        if (glm::distance(end(false), points.front()) > slack ||
            glm::distance(end(true), points.back()) > slack)
          continue;
        const Trimmed curve = Trimmed::DownCast(is_reversed ? border->Reversed() : border);
        const std::size_t third = std::max<std::size_t>((points.size() - 1) / 3, 1);
        gp_Pnt foot;
        double place = 0;
        const bool is_near = ShapeAnalysis_Curve().Project(curve, converted(points[third]), slack,
                                                           foot, place) <= slack;
        const bool runs_on = points.front() != points.back() ||
                             place < (curve->FirstParameter() + curve->LastParameter()) / 2;
        if (is_near && runs_on && (points.size() > 2 || lies_on_all(curve, meeting))) return curve;
      }
    }
  }
  return nullptr;
}

/// Without those that crowd their neighbours, as where facets of two surfaces nearly line up.
Points thinned(const Points& points, double least) {
  Points kept{points.front()};
  for (std::size_t i = 1; i + 1 < points.size(); ++i) {
    if (glm::distance(points[i], kept.back()) > least &&
        glm::distance(points[i], points.back()) > least)
      kept.push_back(points[i]);
  }
  kept.push_back(points.back());
  return kept;
}

/// Cuts the points wherever `is_cut(before, point, after)`, and joins what `fit(run, is_ring)`
/// makes of each run.
template <class IsCut, class Fit>
std::vector<Trimmed> in_runs(Points points, bool is_ring, IsCut is_cut, Fit fit) {
  const auto cuts_at = [&](std::size_t i) {
    return is_cut(points[i == 0 ? points.size() - 2 : i - 1], points[i], points[i + 1]);
  };
  for (std::size_t i = 0; is_ring && i + 1 < points.size(); ++i) {
    if (!cuts_at(i)) continue;
    points.pop_back();
    std::ranges::rotate(points, points.begin() + static_cast<std::ptrdiff_t>(i));
    points.push_back(points[0]);
    is_ring = false;
  }
  std::vector<Trimmed> curves;
  for (std::size_t first = 0, last = 1; last < points.size(); ++last) {
    if (last + 1 < points.size() && !cuts_at(last)) continue;
    const std::vector<Trimmed> some = fit(Points(&points[first], &points[last] + 1), is_ring);
    if (some.empty()) return {};
    curves.insert(curves.end(), some.begin(), some.end());
    first = last;
  }
  return curves;
}

std::vector<Trimmed> smooth_curve(Points points, bool is_ring, const Meeting& meeting) {
  Trimmed curve = conic_along(points, is_ring, meeting);
  if (!curve && points.size() == 2) {
    const std::optional<glm::dvec3> middle = meeting.settle((points[0] + points[1]) / 2.0);
    if (!middle) return {};
    points.insert(points.begin() + 1, *middle);
    curve = conic_along(points, is_ring, meeting);
  }
  if (!curve) curve = spline_along(std::move(points), is_ring, meeting);
  return curve ? std::vector{curve} : std::vector<Trimmed>();
}

bool touch_at(const Meeting& meeting, const glm::dvec3& point) {
  return meeting.carriers.size() == 2 &&
         glm::length(glm::cross(meeting.carriers[0]->gauge(point).normal,
                                meeting.carriers[1]->gauge(point).normal)) < 0.01;
}

std::vector<Trimmed> new_curves(const Points& points, bool is_ring, const Meeting& meeting) {
  if (const Trimmed border = border_along(points, meeting)) return {border};
  const std::vector<double> steps = steps_between(points);
  const Points even = thinned(points, 0.3 * std::max(median(steps), std::ranges::max(steps) / 20));
  if (const Trimmed conic = conic_along(even, is_ring, meeting)) return {conic};
  // Where surfaces only touch, their facets meet raggedly, and settled points may double back.
  if (touch_at(meeting, even[even.size() / 2]) && touch_at(meeting, even[even.size() / 3])) {
    std::vector<Trimmed> smooth = smooth_curve(
        thinned(points, std::accumulate(steps.begin(), steps.end(), 0.0) / 24), is_ring, meeting);
    if (!smooth.empty()) return smooth;
  }
  const auto is_sharp = [](const glm::dvec3& before, const glm::dvec3& point,
                           const glm::dvec3& after) {
    return glm::dot(glm::normalize(point - before), glm::normalize(after - point)) < 0.65;
  };
  return in_runs(even, is_ring, is_sharp,
                 [&](const Points& run, bool ring) { return smooth_curve(run, ring, meeting); });
}

}  // namespace

double Meeting::gap_at(const glm::dvec3& point) const {
  double gap = 0;
  for (const Carrier* carrier : carriers)
    gap = std::max(gap, std::abs(carrier->gauge(point).distance));
  return gap;
}

std::optional<glm::dvec3> Meeting::settle(const glm::dvec3& point) const {
  const bool is_imported =
      std::ranges::any_of(carriers, [](const Carrier* carrier) { return carrier->precision > 0; });
  if (gap_at(point) <= (is_imported ? tolerance : 1e-6 * tolerance)) return point;
  std::vector<Gauge> gauges;
  gauges.reserve(carriers.size());
  for (const Carrier* carrier : carriers) gauges.push_back(carrier->gauge);
  return settled(point, gauges, tolerance, reach);
}

std::vector<Trimmed> curves_along(std::vector<glm::dvec3> points, bool is_ring,
                                  const Meeting& meeting) {
  for (glm::dvec3& point : points) {
    const std::optional<glm::dvec3> better =
        is_ring || (&point != &points.front() && &point != &points.back()) ? meeting.settle(point)
                                                                           : point;
    if (!better) return {};
    point = *better;
  }
  if (is_ring) points.back() = points.front();
  // A file cuts such a ring at its seams, and it is better whole.
  if (const Trimmed conic = is_ring ? conic_along(points, true, meeting) : nullptr) return {conic};
  Points border_ends;
  for (const Carrier* carrier : meeting.carriers) {
    for (const Handle(Geom_Curve) & border : carrier->borders)
      border_ends.insert(border_ends.end(),
                         {point_at_share(*border, 0), point_at_share(*border, 1)});
  }
  const auto ends_border = [&](const glm::dvec3&, const glm::dvec3& point, const glm::dvec3&) {
    return std::ranges::any_of(border_ends, [&](const glm::dvec3& end) {
      return glm::distance(end, point) <= 2 * meeting.tolerance;
    });
  };
  return in_runs(std::move(points), is_ring, ends_border,
                 [&](const Points& run, bool ring) { return new_curves(run, ring, meeting); });
}

}  // namespace octavo::cad
