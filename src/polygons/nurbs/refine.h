// The same shape with more control points, and parts of it. For a surface, `way` is 0 for u and
// 1 for v.
#pragma once

#include "polygons/nurbs/nurbs.h"

namespace octavo::nurbs {

Curve with_knot(const Curve& curve, double knot, int times = 1);
Surface with_knot(const Surface& surface, int way, double knot, int times = 1);

/// To a degree that is no lower.
Curve elevated(const Curve& curve, int degree);
Surface elevated(const Surface& surface, int way, int degree);

/// It keeps its parameters.
Curve segment_of(const Curve& curve, double from, double to);
Surface segment_of(const Surface& surface, int way, double from, double to);

/// Over the same range of parameters.
Curve reversed(Curve curve);

/// With parameters from 0 to 1.
Curve normalised(Curve curve);

/// A closed curve that starts at another of its points, with parameters from 0 to 1.
Curve started_at(const Curve& ring, double parameter);

}  // namespace octavo::nurbs
