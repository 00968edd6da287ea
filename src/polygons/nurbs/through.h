// Curves and surfaces that pass through given points. Parameters run from 0 to 1, in step with
// the distances between the points.
#pragma once

#include "polygons/nurbs/make.h"

namespace octavo::nurbs {

/// The choice has no knots.
Curve curve_through(std::span<const glm::dvec3> points, const BasisChoice& choice);

/// The points are given row by row.
Surface surface_through(std::span<const glm::dvec3> points, std::size_t columns,
                        const std::array<BasisChoice, 2>& choices);

/// Through curves that have one basis, which becomes that of u. The choice is that of v.
Surface surface_through(std::span<const Curve> rows, const BasisChoice& choice);

}  // namespace octavo::nurbs
