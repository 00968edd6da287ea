// Between our values and Open CASCADE's. Only this module and octavo-cad include it.
#pragma once

#include <Geom_BSplineCurve.hxx>
#include <Geom_BSplineSurface.hxx>
#include <Standard_Failure.hxx>
#include <string_view>

#include "core/error.h"
#include "polygons/nurbs/nurbs.h"

namespace octavo::nurbs {

inline gp_Pnt converted(const glm::dvec3& point) {
  return {point.x, point.y, point.z};
}
inline glm::dvec3 converted(const gp_XYZ& point) {
  return {point.X(), point.Y(), point.Z()};
}

/// The knots need not be clamped.
Handle(Geom_BSplineCurve) converted(const Curve& curve);
Handle(Geom_BSplineSurface) converted(const Surface& surface);
Curve converted(const Geom_BSplineCurve& curve);
Surface converted(const Geom_BSplineSurface& surface);

/// Returns what `work` does. If Open CASCADE gives up, throws Error "cannot DO_WHAT".
template <class Work>
auto guarded(std::string_view do_what, Work work) {
  try {
    return work();
  } catch (const Standard_Failure& failure) {
    throw Error("cannot {}: Open CASCADE says '{}'", do_what, failure.GetMessageString());
  }
}

}  // namespace octavo::nurbs
