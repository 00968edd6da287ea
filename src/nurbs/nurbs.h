// Non-uniform rational B-splines, as plain values. The mathematics is Open CASCADE's, and stays
// inside this module. Whatever is given a bad value throws UsageError, naming it.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "core/geometry.h"

namespace octavo::nurbs {

inline constexpr int max_degree = 25;
inline constexpr std::size_t max_control_points = 10'000;

/// The B-spline functions of one parameter.
struct Basis {
  int degree = 1;
  /// Each as often as it counts. The first and the last count degree + 1 times.
  std::vector<double> knots{};

  [[nodiscard]] std::size_t size() const { return knots.size() - degree - 1; }
  /// The parameter at a share of its range, from 0 to 1.
  [[nodiscard]] double at_share(double share) const {
    return glm::mix(knots.front(), knots.back(), share);
  }
  /// Each knot once.
  [[nodiscard]] std::vector<double> breaks() const;

  bool operator==(const Basis&) const = default;
};

struct Curve {
  Basis basis;
  std::vector<glm::dvec3> points;
  std::vector<double> weights;

  bool operator==(const Curve&) const = default;
};

/// u runs along a row of control points, and v from row to row. Its front is where v is seen
/// anticlockwise from u.
struct Surface {
  std::array<Basis, 2> bases;
  /// Row by row.
  std::vector<glm::dvec3> points;
  std::vector<double> weights;

  [[nodiscard]] std::size_t columns() const { return bases[0].size(); }
  [[nodiscard]] std::size_t rows() const { return bases[1].size(); }

  bool operator==(const Surface&) const = default;
};

/// What lies nearer than this to a shape with these control points lies on it.
double resolution_of(std::span<const glm::dvec3> points);

bool is_closed(const Curve& curve);

/// Under an affine map.
template <class Shape>
Shape moved(Shape shape, const glm::dmat4& map) {
  for (glm::dvec3& point : shape.points) point = map_point(map, point);
  return shape;
}

}  // namespace octavo::nurbs
