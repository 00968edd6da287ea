#pragma once

#include "polygons/nurbs/nurbs.h"

namespace octavo::nurbs {

/// Of degree 1, with parameters in step with its length. It is closed if the last point is the
/// first, and a single point gives a curve that stays there.
Curve polyline(std::span<const glm::dvec3> points);

/// The surface through the sections in turn, of `degree` across them, or with 0 of the usual one.
/// All are closed or all are open, but an end may be a point. Each is turned round, and a closed
/// one started afresh, so that the surface twists least.
Surface lofted(std::vector<Curve> sections, int degree);

}  // namespace octavo::nurbs
