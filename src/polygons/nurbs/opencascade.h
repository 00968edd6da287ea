// Between our values and Open CASCADE's. Only this module and octavo-cad include it.
#pragma once

#include <Geom_BSplineCurve.hxx>
#include <Geom_BSplineSurface.hxx>
#include <Standard_Failure.hxx>
#include <string_view>

#include <Standard_Version.hxx>
#include "core/error.h"
#include "polygons/nurbs/nurbs.h"

#if OCC_VERSION_MAJOR >= 8
#include <NCollection_HArray1.hxx>
#else
#include <TColStd_HArray1OfReal.hxx>
#include <TColgp_HArray1OfPnt.hxx>
#endif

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

#if OCC_VERSION_MAJOR >= 8
using SharedPoints = NCollection_HArray1<gp_Pnt>;
using SharedReals = NCollection_HArray1<double>;

inline const char* message_of(const Standard_Failure& failure) {
  return failure.what();
}
#else
using SharedPoints = TColgp_HArray1OfPnt;
using SharedReals = TColStd_HArray1OfReal;

inline const char* message_of(const Standard_Failure& failure) {
  return failure.GetMessageString();
}
#endif

/// Returns what `work` does. If Open CASCADE gives up, throws Error "cannot DO_WHAT".
template <class Work>
auto guarded(std::string_view do_what, Work work) {
  try {
    return work();
  } catch (const Standard_Failure& failure) {
    throw Error("cannot {}: Open CASCADE says '{}'", do_what, message_of(failure));
  }
}

}  // namespace octavo::nurbs
