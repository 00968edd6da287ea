#include "polygons/nurbs/refine.h"

#include "polygons/nurbs/opencascade.h"

namespace octavo::nurbs {
namespace {

/// Parameters that differ by a smaller share of their range are the same.
constexpr double least_share = 1e-9;

double least_step(const Basis& basis) {
  return least_share * (basis.knots.back() - basis.knots.front());
}

template <class Shape, class Change>
Shape changed(const Shape& shape, std::string_view do_what, Change change) {
  return guarded(do_what, [&] {
    const auto theirs = converted(shape);
    change(*theirs);
    return converted(*theirs);
  });
}

void check_new_knot(const Basis& basis, double knot, int times, std::string_view name) {
  basis.check(knot, name);
  if (times < 1) throw UsageError("a knot is inserted 1 or more times, not {}", times);
  const auto present = std::ranges::count_if(
      basis.knots, [&](double other) { return std::abs(other - knot) <= least_step(basis); });
  if (present + times <= basis.degree) return;
  throw UsageError("the knot {:g} would come {} times, but degree {} allows it only {}", knot,
                   present + times, basis.degree, basis.degree);
}

/// `lines` is the number of rows or columns that share the basis.
void check_new_degree(const Basis& basis, int degree, std::size_t lines) {
  if (degree < basis.degree || degree > max_degree) {
    throw UsageError("the degree {} is not from the present {} to {}", degree, basis.degree,
                     max_degree);
  }
  check_control_points(lines *
                       (basis.size() + (basis.breaks().size() - 1) * (degree - basis.degree)));
}

void check_segment(const Basis& basis, double from, double to, std::string_view name) {
  basis.check(from, name);
  basis.check(to, name);
  if (to - from > 2 * least_step(basis)) return;
  throw UsageError("{} must rise, but runs from {:g} to {:g}", name, from, to);
}

}  // namespace

Curve with_knot(const Curve& curve, double knot, int times) {
  check_new_knot(curve.basis, knot, times, "u");
  check_control_points(curve.points.size() + times);
  return changed(curve, "insert the knot", [&](Geom_BSplineCurve& theirs) {
    theirs.InsertKnot(knot, times, least_step(curve.basis));
  });
}

Surface with_knot(const Surface& surface, int way, double knot, int times) {
  const Basis& basis = surface.bases[way];
  check_new_knot(basis, knot, times, parameter_names[way]);
  check_control_points(surface.points.size() + times * surface.bases[1 - way].size());
  return changed(surface, "insert the knot", [&](Geom_BSplineSurface& theirs) {
    way == 0 ? theirs.InsertUKnot(knot, times, least_step(basis))
             : theirs.InsertVKnot(knot, times, least_step(basis));
  });
}

Curve elevated(const Curve& curve, int degree) {
  check_new_degree(curve.basis, degree, 1);
  return changed(curve, "raise the degree",
                 [&](Geom_BSplineCurve& theirs) { theirs.IncreaseDegree(degree); });
}

Surface elevated(const Surface& surface, int way, int degree) {
  check_new_degree(surface.bases[way], degree, surface.bases[1 - way].size());
  return changed(surface, "raise the degree", [&](Geom_BSplineSurface& theirs) {
    theirs.IncreaseDegree(way == 0 ? degree : theirs.UDegree(),
                          way == 1 ? degree : theirs.VDegree());
  });
}

Curve segment_of(const Curve& curve, double from, double to) {
  check_segment(curve.basis, from, to, "u");
  return changed(curve, "trim the curve", [&](Geom_BSplineCurve& theirs) {
    theirs.Segment(from, to, least_step(curve.basis));
  });
}

Surface segment_of(const Surface& surface, int way, double from, double to) {
  check_segment(surface.bases[way], from, to, parameter_names[way]);
  const auto& [u, v] = surface.bases;
  glm::dvec2 least(u.knots.front(), v.knots.front());
  glm::dvec2 greatest(u.knots.back(), v.knots.back());
  least[way] = from;
  greatest[way] = to;
  return changed(surface, "trim the surface", [&](Geom_BSplineSurface& theirs) {
    theirs.Segment(least.x, greatest.x, least.y, greatest.y, least_step(u), least_step(v));
  });
}

Curve reversed(Curve curve) {
  std::vector<double>& knots = curve.basis.knots;
  const double sum = knots.front() + knots.back();
  for (double& knot : knots) knot = sum - knot;
  std::ranges::reverse(knots);
  std::ranges::reverse(curve.points);
  std::ranges::reverse(curve.weights);
  return curve;
}

Curve normalised(Curve curve) {
  std::vector<double>& knots = curve.basis.knots;
  const double first = knots.front();
  const double range = knots.back() - first;
  for (double& knot : knots) knot = (knot - first) / range;
  return curve;
}

Curve started_at(const Curve& ring, double parameter) {
  const double first = ring.basis.knots.front();
  const double last = ring.basis.knots.back();
  if (std::min(parameter - first, last - parameter) <= 2 * least_step(ring.basis))
    return normalised(ring);
  Curve joined = segment_of(ring, parameter, last);
  const Curve rest = segment_of(ring, first, parameter);
  joined.basis.knots.pop_back();
  for (std::size_t i = ring.basis.degree + 1; i < rest.basis.knots.size(); ++i)
    joined.basis.knots.push_back(rest.basis.knots[i] - first + last);
  const double scale = joined.weights.back() / rest.weights.front();
  for (std::size_t i = 1; i < rest.points.size(); ++i) {
    joined.points.push_back(rest.points[i]);
    joined.weights.push_back(rest.weights[i] * scale);
  }
  return normalised(std::move(joined));
}

}  // namespace octavo::nurbs
