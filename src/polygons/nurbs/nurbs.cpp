#include "polygons/nurbs/nurbs.h"

#include "core/error.h"

namespace octavo::nurbs {

std::vector<double> Basis::breaks() const {
  std::vector<double> distinct = knots;
  distinct.erase(std::unique(distinct.begin(), distinct.end()), distinct.end());
  return distinct;
}

void Basis::check(double parameter, std::string_view name) const {
  if (parameter >= knots.front() && parameter <= knots.back()) return;
  throw UsageError("{} is {:g}, but must be from {:g} to {:g}", name, parameter, knots.front(),
                   knots.back());
}

void check_control_points(std::size_t count) {
  if (count <= max_control_points) return;
  throw UsageError("that takes {} control points, and the limit is {}", count, max_control_points);
}

double resolution_of(std::span<const glm::dvec3> points) {
  double size = 0;
  for (const glm::dvec3& point : points) size = std::max(size, glm::distance(point, points[0]));
  return 1e-8 * size + 1e-14 * glm::length(points[0]);
}

bool is_closed(const Curve& curve) {
  return glm::distance(curve.points.front(), curve.points.back()) <= resolution_of(curve.points);
}

}  // namespace octavo::nurbs
