// Exact signs of the orientation determinants, for any finite doubles. Most calls end at a
// floating-point filter, whose bounds are those of Shewchuk, "Adaptive precision floating-point
// arithmetic and fast robust geometric predicates" (1997).
#pragma once

#include "core/components.h"

namespace octavo {

/// The same answers as below, with no filter.
int exact_orient2d(const glm::dvec2& a, const glm::dvec2& b, const glm::dvec2& c);
int exact_orient3d(const glm::dvec3& a, const glm::dvec3& b, const glm::dvec3& c,
                   const glm::dvec3& d);

/// 1 if a, b, c run anticlockwise, -1 if clockwise, and 0 if they lie on one line.
inline int orient2d(const glm::dvec2& a, const glm::dvec2& b, const glm::dvec2& c) {
  const double left = (b.x - a.x) * (c.y - a.y);
  const double right = (b.y - a.y) * (c.x - a.x);
  const double underflow = std::numeric_limits<double>::min();
  const double error = 3.34e-16 * (std::abs(left) + std::abs(right)) + underflow;
  if (std::abs(left - right) > error) return left > right ? 1 : -1;
  return exact_orient2d(a, b, c);
}

/// The sign of dot(cross(b - a, c - a), d - a): 1 if d lies on the side from which a, b, c are
/// seen to run anticlockwise (outside, for a mesh's triangle), and 0 if the four lie in one plane.
inline int orient3d(const glm::dvec3& a, const glm::dvec3& b, const glm::dvec3& c,
                    const glm::dvec3& d) {
  const glm::dvec3 u = b - a;
  const glm::dvec3 v = c - a;
  const glm::dvec3 w = d - a;
  const glm::dvec3 left(u.y * v.z, u.z * v.x, u.x * v.y);
  const glm::dvec3 right(u.z * v.y, u.x * v.z, u.y * v.x);
  const double determinant = glm::dot(left - right, w);
  const double underflow = 1e-290;
  const double error =
      7.78e-16 * glm::dot(magnitudes(left) + magnitudes(right) + underflow, magnitudes(w)) +
      underflow;
  if (std::abs(determinant) > error) return determinant > 0 ? 1 : -1;
  return exact_orient3d(a, b, c, d);
}

}  // namespace octavo
