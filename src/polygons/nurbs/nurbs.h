// Non-uniform rational B-splines, as plain values. The mathematics is Open CASCADE's, and stays
// inside this module. Whatever is given a bad value throws UsageError, naming it.
#pragma once

#include <array>
#include <span>
#include <string_view>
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
  /// Throws UsageError, calling the parameter `name`, unless it lies in the range.
  void check(double parameter, std::string_view name) const;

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

/// Part of a surface, or with no loops all of it.
struct TrimmedSurface {
  Surface surface;
  /// Polygons of parameters: the outline, anticlockwise, and then the holes, clockwise.
  std::vector<std::vector<glm::dvec2>> loops{};
};

/// What each of a surface's bases calls its parameter.
inline constexpr std::array<std::string_view, 2> parameter_names{"u", "v"};

/// Throws UsageError if there are too many.
void check_control_points(std::size_t count);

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
