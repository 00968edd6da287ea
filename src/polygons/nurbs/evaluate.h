// Points of curves and surfaces, with derivatives and curvature.
#pragma once

#include <functional>

#include "polygons/nurbs/nurbs.h"

namespace octavo::nurbs {

struct CurvePoint {
  glm::dvec3 point;
  /// The derivatives.
  glm::dvec3 first;
  glm::dvec3 second;
  /// Points to the centre of the circle that fits there, and is as long as 1 / its radius. It is
  /// zero where the first derivative is.
  glm::dvec3 curvature;
};

struct SurfacePoint {
  glm::dvec3 point;
  glm::dvec3 du;
  glm::dvec3 dv;
  glm::dvec3 duu;
  glm::dvec3 duv;
  glm::dvec3 dvv;
  /// Of unit length, or zero where the surface has none.
  glm::dvec3 normal;
  /// The principal ones, the lesser first. Each is above zero if it bends towards the normal.
  glm::dvec2 curvatures;
};

CurvePoint evaluate(const Curve& curve, double u);
SurfacePoint evaluate(const Surface& surface, const glm::dvec2& uv);

/// For many points of one shape. Parameters are not checked, and one thread calls at a time.
std::function<glm::dvec3(double)> point_finder(const Curve& curve);
std::function<glm::dvec3(const glm::dvec2&)> point_finder(const Surface& surface);

}  // namespace octavo::nurbs
