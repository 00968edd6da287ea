#include "nurbs/nurbs.h"

namespace octavo::nurbs {

std::vector<double> Basis::breaks() const {
  std::vector<double> distinct = knots;
  distinct.erase(std::unique(distinct.begin(), distinct.end()), distinct.end());
  return distinct;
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
