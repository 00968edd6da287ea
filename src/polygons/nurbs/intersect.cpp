#include "polygons/nurbs/intersect.h"

#include <GeomAPI_ExtremaCurveCurve.hxx>
#include <GeomAPI_IntCS.hxx>
#include <GeomAPI_IntSS.hxx>
#include <GeomAPI_ProjectPointOnCurve.hxx>
#include <GeomAPI_ProjectPointOnSurf.hxx>
#include <GeomConvert.hxx>
#include <map>

#include "polygons/nurbs/opencascade.h"
#include "polygons/nurbs/refine.h"
#include "polygons/nurbs/sample.h"

namespace octavo::nurbs {
namespace {

/// In resolutions: curves that pass so near each other meet.
constexpr double meeting_gap = 10;
/// Shapes that touch are that near over a stretch, so points within this are one.
constexpr double same_meeting = 1e4;
/// The chord tolerance of the pieces that are searched in pairs.
constexpr double search_chord = 1e5;

/// Part of a curve that is nearly straight, so that it meets another such part once at most.
struct Piece {
  double from;
  double to;
  Sphere bound;
};

std::vector<Piece> pieces_of(const Curve& curve, const Geom_BSplineCurve& theirs, Job& job) {
  const double chord = search_chord * resolution_of(curve.points);
  const std::vector<double> parameters = samples_of(curve, chord, job);
  std::vector<Piece> pieces;
  for (std::size_t i = 1; i < parameters.size(); ++i) {
    const glm::dvec3 start = converted(theirs.Value(parameters[i - 1]).XYZ());
    const glm::dvec3 end = converted(theirs.Value(parameters[i]).XYZ());
    pieces.push_back({parameters[i - 1],
                      parameters[i],
                      {(start + end) / 2.0, glm::distance(start, end) / 2 + chord}});
  }
  return pieces;
}

std::vector<glm::dvec3> distinct(const std::multimap<double, glm::dvec3>& by_parameter,
                                 double reach) {
  std::vector<glm::dvec3> points;
  for (const auto& [parameter, point] : by_parameter) {
    const auto is_near = [&, &place = point](const glm::dvec3& other) {
      return glm::distance(place, other) <= reach;
    };
    if (std::ranges::none_of(points, is_near)) points.push_back(point);
  }
  return points;
}

/// Throws if the curve stays on the target for a hundredth of its range, to either side.
template <class Projection, class Target>
void check_passes_through(const Geom_BSplineCurve& curve, double parameter, const Target& target,
                          double gap) {
  const double step = (curve.LastParameter() - curve.FirstParameter()) / 100;
  const auto lies_on_target = [&](double at) {
    if (at < curve.FirstParameter() || at > curve.LastParameter()) return false;
    const Projection projection(curve.Value(at), target);
    return projection.NbPoints() > 0 && projection.LowerDistance() <= gap;
  };
  for (const double way : {-step, step}) {
    if (!lies_on_target(parameter + way) || !lies_on_target(parameter + way / 2)) continue;
    const gp_Pnt place = curve.Value(parameter);
    throw Error("they lie along each other near {:g},{:g},{:g}, and meet in no single point",
                place.X(), place.Y(), place.Z());
  }
}

}  // namespace

std::vector<glm::dvec3> intersect(const Curve& one, const Curve& other, Job& job) {
  const double resolution = std::max(resolution_of(one.points), resolution_of(other.points));
  const double gap = meeting_gap * resolution;
  return guarded("intersect the curves", [&] {
    const Handle(Geom_BSplineCurve) first = converted(one);
    const Handle(Geom_BSplineCurve) second = converted(other);
    const std::vector<Piece> others = pieces_of(other, *second, job);
    std::multimap<double, glm::dvec3> found;
    for (const Piece& a : pieces_of(one, *first, job)) {
      job.advance(0);
      for (const Piece& b : others) {
        if (glm::distance(a.bound.centre, b.bound.centre) > a.bound.radius + b.bound.radius)
          continue;
        GeomAPI_ExtremaCurveCurve nearest(first, second, a.from, a.to, b.from, b.to);
        double u = 0;
        double v = 0;
        if (!nearest.TotalLowerDistanceParameters(u, v)) continue;
        if (first->Value(u).Distance(second->Value(v)) > gap) continue;
        check_passes_through<GeomAPI_ProjectPointOnCurve>(*first, u, second, gap);
        found.emplace(u, converted(first->Value(u).XYZ()));
      }
    }
    return distinct(found, same_meeting * resolution);
  });
}

std::vector<glm::dvec3> intersect(const Curve& curve, const Surface& surface) {
  const double resolution = resolution_of(curve.points);
  return guarded("intersect the curve and the surface", [&] {
    const Handle(Geom_BSplineCurve) first = converted(curve);
    const Handle(Geom_BSplineSurface) second = converted(surface);
    const auto check = [&](double parameter) {
      check_passes_through<GeomAPI_ProjectPointOnSurf>(*first, parameter, second,
                                                       meeting_gap * resolution);
    };
    for (const double knot : curve.basis.breaks()) check(knot);
    const GeomAPI_IntCS meeting(first, second);
    std::multimap<double, glm::dvec3> found;
    for (int i = 1; i <= meeting.NbPoints(); ++i) {
      glm::dvec3 uvw;
      meeting.Parameters(i, uvw[0], uvw[1], uvw[2]);
      check(uvw[2]);
      found.emplace(uvw[2], converted(meeting.Point(i).XYZ()));
    }
    return distinct(found, same_meeting * resolution);
  });
}

std::vector<Curve> intersect(const Surface& one, const Surface& other) {
  const double precision = meeting_gap * resolution_of(one.points);
  return guarded("intersect the surfaces", [&] {
    const GeomAPI_IntSS meeting(converted(one), converted(other), precision);
    std::vector<Curve> curves;
    for (int i = 1; i <= meeting.NbLines(); ++i) {
      const Handle(Geom_BSplineCurve) line = GeomConvert::CurveToBSplineCurve(meeting.Line(i));
      line->SetNotPeriodic();
      line->Segment(line->FirstParameter(), line->LastParameter());
      curves.push_back(normalised(converted(*line)));
    }
    return curves;
  });
}

}  // namespace octavo::nurbs
