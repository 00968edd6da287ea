#include "formats/cad/converter/surface_record.h"

#include <BRepAdaptor_Surface.hxx>
#include <BRepTools.hxx>
#include <BRep_Tool.hxx>
#include <GeomConvert.hxx>
#include <GeomLProp_SLProps.hxx>
#include <GeomTools.hxx>
#include <Geom_ConicalSurface.hxx>
#include <Geom_CylindricalSurface.hxx>
#include <Geom_RectangularTrimmedSurface.hxx>
#include <Geom_SphericalSurface.hxx>
#include <Geom_ToroidalSurface.hxx>
#include <Geom_TrimmedCurve.hxx>
#include <ShapeAnalysis_Surface.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <sstream>

#include <numbers>
#include "core/extent.h"
#include "polygons/nurbs/opencascade.h"

namespace octavo::cad {
namespace {

using nurbs::converted;

Analytic about_axis(SurfaceKind kind, const gp_Ax3& frame, double radius) {
  return {kind, converted(frame.Location().XYZ()), converted(frame.Direction().XYZ()), radius};
}

Analytic shape_of(const BRepAdaptor_Surface& surface, const glm::dvec3& inside) {
  const GeomAbs_SurfaceType type = surface.GetType();
  if (type == GeomAbs_Cylinder)
    return about_axis(SurfaceKind::cylinder, surface.Cylinder().Position(),
                      surface.Cylinder().Radius());
  if (type == GeomAbs_Sphere)
    return about_axis(SurfaceKind::sphere, surface.Sphere().Position(), surface.Sphere().Radius());
  if (type == GeomAbs_Cone) {
    Analytic cone =
        about_axis(SurfaceKind::cone, surface.Cone().Position(), surface.Cone().RefRadius());
    cone.slope = std::tan(surface.Cone().SemiAngle());
    // The face may lie beyond the apex.
    const double side =
        std::copysign(1, cone.radius + cone.slope * glm::dot(inside - cone.origin, cone.axis));
    cone.radius *= side;
    cone.slope *= side;
    return cone;
  }
  if (type != GeomAbs_Torus) return {SurfaceKind::free_form};
  Analytic torus =
      about_axis(SurfaceKind::torus, surface.Torus().Position(), surface.Torus().MajorRadius());
  torus.tube = surface.Torus().MinorRadius();
  // It may be the spindle within a torus that has no hole.
  return std::abs(torus(inside).distance) < 0.05 * std::min(torus.radius, torus.tube)
             ? torus
             : Analytic{SurfaceKind::free_form};
}

Handle(Geom_Surface) stretched(const Handle(Geom_Surface) & bounded, const glm::dmat4& map) {
  Handle(Geom_BSplineSurface) spline = GeomConvert::SurfaceToBSplineSurface(bounded);
  for (int u = 1; u <= spline->NbUPoles(); ++u) {
    for (int v = 1; v <= spline->NbVPoles(); ++v)
      spline->SetPole(u, v, converted(map_point(map, converted(spline->Pole(u, v).XYZ()))));
  }
  return spline;
}

/// A face that goes only part of the way round has the seam behind it, and one on a sphere has the
/// poles beside it.
gp_Ax3 frame_for(const Analytic& shape, std::span<const glm::dvec3> samples) {
  glm::dvec3 mean(0);
  for (const glm::dvec3& point : samples)
    mean += glm::normalize(
        point - (shape.kind == SurfaceKind::sphere ? shape.origin : shape.foot_of(point)));
  const auto lies_ahead = [&](const glm::dvec3& point) {
    return glm::dot(point - shape.origin, glm::normalize(mean)) >
           0.2 * glm::distance(point, shape.origin);
  };
  if (shape.kind == SurfaceKind::sphere && std::ranges::all_of(samples, lies_ahead))
    return {converted(shape.origin), direction(seam_direction(mean)), direction(-mean)};
  mean -= shape.axis * glm::dot(shape.axis, mean);
  const auto is_behind = [&](const glm::dvec3& point) {
    return glm::dot(glm::normalize(point - shape.foot_of(point)), glm::normalize(mean)) < -0.9;
  };
  const bool is_partial = glm::length(mean) > 1e-3 && std::ranges::none_of(samples, is_behind);
  return {converted(shape.origin), direction(shape.axis),
          direction(is_partial ? -mean : seam_direction(shape.axis))};
}

Handle(Geom_Surface) surface_of(Analytic shape, std::span<const glm::dvec3> samples) {
  if (shape.kind == SurfaceKind::cone) {
    const glm::dvec3 foot = shape.foot_of(samples[0]);
    shape.radius += shape.slope * glm::dot(foot - shape.origin, shape.axis);
    shape.origin = foot;
  }
  const gp_Ax3 frame = frame_for(shape, samples);
  if (shape.kind == SurfaceKind::cylinder) return new Geom_CylindricalSurface(frame, shape.radius);
  if (shape.kind == SurfaceKind::cone)
    return new Geom_ConicalSurface(frame, std::atan(shape.slope), shape.radius);
  if (shape.kind == SurfaceKind::sphere) return new Geom_SphericalSurface(frame, shape.radius);
  return new Geom_ToroidalSurface(frame, shape.radius, shape.tube);
}

/// An ellipsoid, an oblique cone and their like, as NURBS that reach well past the samples.
Handle(Geom_Surface) stretched(const TrueSurface& surface, std::span<const glm::dvec3> samples) {
  std::vector<glm::dvec3> own;
  for (const glm::dvec3& point : samples)
    own.push_back(map_point(glm::inverse(surface.placement), point));
  const Analytic& shape = surface.shape;
  Handle(Geom_Surface) round = surface_of(shape, own);
  if (const auto ball = Handle(Geom_SphericalSurface)::DownCast(round)) {
    // Given one rim and two poles, Open CASCADE would always close the face over the first pole.
    const auto is_southern =
        [&, axis = converted(ball->Axis().Direction().XYZ())](const glm::dvec3& point) {
          return glm::dot(glm::normalize(point - shape.origin), axis) < -0.95;
        };
    if (std::ranges::none_of(own, is_southern))
      round = new Geom_RectangularTrimmedSurface(round, -1.56, std::numbers::pi / 2, false);
  }
  if (shape.kind == SurfaceKind::sphere || shape.kind == SurfaceKind::torus)
    return stretched(round, surface.placement);
  const double reach = 4 * extent_of(own).diagonal() + 4 * shape.radius + 1;
  glm::dvec2 ends(-reach, reach);
  if (const auto cone = Handle(Geom_ConicalSurface)::DownCast(round))
    ends[shape.slope > 0 ? 0 : 1] = -cone->RefRadius() / std::sin(cone->SemiAngle());
  return stretched(new Geom_RectangularTrimmedSurface(round, ends[0], ends[1], false),
                   surface.placement);
}

/// Each search starts from the last one's answer, since points come in rows.
Gauge gauge_of(const Handle(Geom_Surface) & surface) {
  return [finder = Handle(ShapeAnalysis_Surface)(new ShapeAnalysis_Surface(surface)),
          last = std::make_shared<std::optional<std::pair<gp_Pnt2d, gp_Pnt>>>()](
             const glm::dvec3& point) {
    const gp_Pnt place = converted(point);
    const double fine = 1e-10;
    const gp_Pnt2d found =
        *last ? finder->NextValueOfUV((*last)->first, place, fine,
                                      0.1 * (*last)->second.Distance(place) + finder->Gap() + 1e-3)
              : finder->ValueOfUV(place, fine);
    *last = {found, place};
    GeomLProp_SLProps there(finder->Surface(), found.X(), found.Y(), 1, 1e-9);
    const glm::dvec3 offset = point - converted(there.Value().XYZ());
    const glm::dvec3 normal =
        there.IsNormalDefined() ? converted(there.Normal().XYZ()) : glm::dvec3(0);
    return Height{std::copysign(glm::length(offset), glm::dot(offset, normal)), normal};
  };
}

/// Open CASCADE gives a face a seam only if its surface is periodic.
void make_periodic(const Handle(Geom_Surface) & surface) {
  const auto spline = Handle(Geom_BSplineSurface)::DownCast(surface);
  if (spline && !spline->IsUPeriodic() && spline->IsUClosed()) spline->SetUPeriodic();
  if (spline && !spline->IsVPeriodic() && spline->IsVClosed()) spline->SetVPeriodic();
}

void read_record(const TrueSurface& surface, Carrier& carrier) {
  std::istringstream text(*surface.record);
  GeomTools::Read(carrier.surface, text);
  const std::optional<gp_Trsf> similarity = similarity_of(surface.placement);
  if (!similarity) {
    carrier.surface = stretched(carrier.surface, surface.placement);
    return;
  }
  carrier.surface->Transform(*similarity);
  while (text >> std::ws && !text.eof()) {
    GeomTools::Read(carrier.borders.emplace_back(), text);
    carrier.borders.back()->Transform(*similarity);
  }
}

}  // namespace

glm::dmat4 matrix_of(const gp_Trsf& motion) {
  glm::dmat4 matrix(1);
  for (int row = 0; row < 3; ++row) {
    for (int column = 0; column < 4; ++column)
      matrix[column][row] = motion.Value(row + 1, column + 1);
  }
  return matrix;
}

std::optional<gp_Trsf> similarity_of(const glm::dmat4& map) {
  if (!TrueSurface{{.kind = SurfaceKind::sphere, .radius = 1}, map}.analytic()) return std::nullopt;
  gp_Trsf similarity;
  if (map != glm::dmat4(1))
    similarity.SetValues(map[0][0], map[1][0], map[2][0], map[3][0], map[0][1], map[1][1],
                         map[2][1], map[3][1], map[0][2], map[1][2], map[2][2], map[3][2]);
  return similarity;
}

glm::dvec3 seam_direction(const glm::dvec3& axis) {
  const glm::dvec3 unit = glm::normalize(axis);
  const glm::dvec3 chosen = std::abs(unit.x) < 0.9 ? glm::dvec3(1, 0, 0) : glm::dvec3(0, 1, 0);
  return glm::normalize(chosen - unit * glm::dot(unit, chosen));
}

TrueSurface true_surface_of(const TopoDS_Face& face, const glm::dvec3& inside) {
  const BRepAdaptor_Surface surface(face, false);
  if (surface.GetType() == GeomAbs_Plane) return {};
  TrueSurface found{shape_of(surface, inside)};
  std::ostringstream text;
  text.precision(17);
  GeomTools::Write(BRep_Tool::Surface(face), text);
  for (TopExp_Explorer at(face, TopAbs_EDGE); at.More(); at.Next()) {
    const TopoDS_Edge& edge = TopoDS::Edge(at.Current());
    std::array<double, 2> ends{};
    const Handle(Geom_Curve) curve = BRep_Tool::Curve(edge, ends[0], ends[1]);
    if (curve && ends[0] < ends[1] && !BRep_Tool::IsClosed(edge, face))
      GeomTools::Write(Handle(Geom_Curve)(new Geom_TrimmedCurve(curve, ends[0], ends[1])), text);
  }
  for (TopExp_Explorer at(face, TopAbs_VERTEX); at.More(); at.Next())
    found.precision = std::max(found.precision, BRep_Tool::Tolerance(TopoDS::Vertex(at.Current())));
  found.record = std::make_shared<const std::string>(text.str());
  return found;
}

Carrier carrier_of(const TrueSurface& surface, std::span<const glm::dvec3> samples) {
  Carrier carrier{nullptr, surface.gauge(), surface.analytic()};
  carrier.precision = surface.precision * glm::length(surface.placement[0]);
  try {
    if (surface.record && (!carrier.gauge || similarity_of(surface.placement))) {
      read_record(surface, carrier);
    } else {
      carrier.surface =
          carrier.analytic ? surface_of(*carrier.analytic, samples) : stretched(surface, samples);
    }
    make_periodic(carrier.surface);
    if (!carrier.gauge) carrier.gauge = gauge_of(carrier.surface);
  } catch (const Standard_Failure&) {
    carrier.surface.Nullify();
  }
  return carrier;
}

}  // namespace octavo::cad
