// Ellipses and splines as runs of arcs.
#pragma once

#include <functional>
#include <span>

#include "core/job.h"
#include "polygons/planar/curve.h"

namespace octavo::planar {

/// Adds arcs that follow a smooth path between two parameters, to within `deviation`. The path
/// should turn through half a circle at most, so that samples cannot miss a wave.
void fit_arcs(Chain& chain, const std::function<Point(double)>& path, double from, double to,
              double deviation);

/// Of centre + u cos(t) + v sin(t). It is one or two exact arcs if that is a circle.
void fit_ellipse(Chain& chain, const Point& centre, const Point& u, const Point& v, double start,
                 double sweep, double deviation);

/// Knots must not fall, and number the controls plus the degree plus one. Each control is
/// (x w, y w, w), with w positive.
void fit_nurbs(Chain& chain, int degree, std::span<const double> knots,
               std::span<const glm::dvec3> controls, double deviation);

struct FitPoints {
  std::vector<glm::dvec3> points;
  /// Zero for a free end.
  glm::dvec3 start_direction{0};
  glm::dvec3 end_direction{0};
  bool closed = false;
};

/// The cubic spline through the points, by chord length, as CAD programs draw it: the controls of
/// its Bezier pieces, which share their ends.
std::vector<glm::dvec3> bezier_controls(FitPoints fit);

}  // namespace octavo::planar
