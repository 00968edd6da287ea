// Vertices, wires and sheets through given points. All throw Error, saying where, if the result
// would cross itself.
#pragma once

#include <span>
#include <string_view>

#include "polygons/brep/body.h"

namespace octavo {

Body make_point(const glm::dvec3& point);

/// It is closed if the last point is the first.
Body make_wire(std::span<const glm::dvec3> points);

/// One flat face, whose front is where the points are seen to run anticlockwise.
Body make_polygon(std::span<const glm::dvec3> points, std::string_view name = "polygon");

/// Through a grid of points, given row by row. A cell that is not flat becomes two triangles.
Body make_sheet(std::span<const glm::dvec3> points, int columns, std::string_view name = "sheet");

}  // namespace octavo
