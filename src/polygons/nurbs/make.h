// Curves and surfaces from their control points, and the exact conics.
#pragma once

#include <optional>

#include "polygons/nurbs/nurbs.h"

namespace octavo::nurbs {

inline constexpr int usual_degree = 3;

/// How one parameter runs over a row of points.
struct BasisChoice {
  /// With 0, the usual one, or as high as the points allow.
  int degree = 0;
  /// With none, evenly spaced from 0 to 1. They need not be clamped.
  std::vector<double> knots{};
  /// Whether it leads smoothly back to its start. It then takes no knots.
  bool closed = false;

  /// The degree to use. Throws UsageError if there are too few points for it.
  [[nodiscard]] int degree_over(std::size_t points) const;
};

/// With no weights, all are 1.
Curve curve_over(const std::vector<glm::dvec3>& points, std::vector<double> weights,
                 const BasisChoice& choice);
/// Only u may be closed.
Surface surface_over(const std::vector<glm::dvec3>& points, std::vector<double> weights,
                     std::size_t columns, const std::array<BasisChoice, 2>& choices);

/// Throws UsageError unless that many points make two or more rows, each of two or more.
void check_grid(std::size_t points, std::size_t columns);

/// Part of an ellipse round the origin, in the plane z = 0. Angles are in degrees from +x, and
/// are those of the circle that it is stretched from.
Curve elliptic_arc(const glm::dvec2& radius, double start, double sweep);

/// From the first point to the last, leaving and arriving along the lines to the middle one. It
/// passes at the share `rho` of the way from its chord's middle to that point: below a half it is
/// part of an ellipse, at a half of a parabola, and above of a hyperbola.
Curve conic(std::span<const glm::dvec3> points, double rho);

/// A Curve or Surface with one control point moved or weighted. Those that lie on it, as at a seam
/// or a pole, go with it.
template <class Shape>
Shape pulled(Shape shape, std::size_t point, std::optional<glm::dvec3> to,
             std::optional<double> weight);

/// The surface that a curve sweeps as it moves straight.
Surface extruded(const Curve& curve, const glm::dvec3& by);

/// The same as it turns once about an axis of unit length.
Surface revolved(const Curve& curve, const glm::dvec3& pivot, const glm::dvec3& axis);

}  // namespace octavo::nurbs
