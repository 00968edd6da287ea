#include "polygons/nurbs/evaluate.h"

#include <GeomLProp_SLProps.hxx>

#include "polygons/nurbs/opencascade.h"

namespace octavo::nurbs {

CurvePoint evaluate(const Curve& curve, double u) {
  curve.basis.check(u, "u");
  return guarded("evaluate the curve", [&] {
    gp_Pnt point;
    gp_Vec first;
    gp_Vec second;
    converted(curve)->D2(u, point, first, second);
    CurvePoint found{converted(point.XYZ()), converted(first.XYZ()), converted(second.XYZ()),
                     glm::dvec3(0)};
    const double speed = glm::length(found.first);
    if (speed > 0) {
      const glm::dvec3 tangent = found.first / speed;
      found.curvature =
          (found.second - tangent * glm::dot(tangent, found.second)) / (speed * speed);
    }
    return found;
  });
}

SurfacePoint evaluate(const Surface& surface, const glm::dvec2& uv) {
  for (int way = 0; way < 2; ++way) surface.bases[way].check(uv[way], parameter_names[way]);
  return guarded("evaluate the surface", [&] {
    GeomLProp_SLProps at(converted(surface), uv.x, uv.y, 2, 1e-12);
    return SurfacePoint{
        converted(at.Value().XYZ()),
        converted(at.D1U().XYZ()),
        converted(at.D1V().XYZ()),
        converted(at.D2U().XYZ()),
        converted(at.DUV().XYZ()),
        converted(at.D2V().XYZ()),
        at.IsNormalDefined() ? converted(at.Normal().XYZ()) : glm::dvec3(0),
        at.IsCurvatureDefined() ? glm::dvec2(at.MinCurvature(), at.MaxCurvature()) : glm::dvec2(0)};
  });
}

std::function<glm::dvec3(double)> point_finder(const Curve& curve) {
  return [theirs = guarded("evaluate the curve", [&] { return converted(curve); })](double u) {
    return converted(theirs->Value(u).XYZ());
  };
}

std::function<glm::dvec3(const glm::dvec2&)> point_finder(const Surface& surface) {
  return [theirs = guarded("evaluate the surface", [&] { return converted(surface); })](
             const glm::dvec2& uv) { return converted(theirs->Value(uv.x, uv.y).XYZ()); };
}

}  // namespace octavo::nurbs
