// A profile of lines, arcs and circles on a plane in space.
#pragma once

#include "core/job.h"
#include "polygons/brep/body.h"
#include "polygons/planar/drawing.h"

namespace octavo {

/// From a sketch's x, y and normal to space. Its origin is the point of the plane nearest to that
/// of space, so that it stays put as a face moves along its normal. A level plane keeps the x axis,
/// and any other is upright.
glm::dmat4 sketch_frame(const glm::dvec3& normal, const glm::dvec3& through);

/// The same for a face, seen from outside. Throws Error if it is curved.
glm::dmat4 sketch_frame(const Body& body, FaceId face);

/// From a corner to the next. A corner is x, y, and the degrees through which that curve turns
/// anticlockwise: 0 for a line.
planar::Curve sketch_curve(const glm::dvec3& corner, const glm::dvec2& next);

/// A loop of corners ends when it comes back to its first, and the next corner begins another. A
/// circle is x, y and its diameter. Loops within loops are holes. Throws Error if one is open.
planar::Drawing sketch_drawing(std::span<const glm::dvec3> corners,
                               std::span<const glm::dvec3> circles, Job& job);

}  // namespace octavo
