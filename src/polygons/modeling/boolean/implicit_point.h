// Implicit points: each is stored as the construction that defines it, such as a line meeting a
// plane. So it is known exactly, although doubles may not hold it.
#pragma once

#include <memory>

#include "core/components.h"
#include "polygons/brep/ids.h"

namespace octavo::booleans {

class ExactPoint;

struct ImplicitPoint {
  /// Each coordinate is the double nearest to the true one.
  glm::dvec3 place{0};
  /// Null if `place` is the true one.
  std::shared_ptr<const ExactPoint> exact{};
};

/// The two coordinates that remain when one is dropped.
struct Axes {
  explicit Axes(int dropped) : first((dropped + 1) % 3), second((dropped + 2) % 3) {}

  glm::dvec2 operator()(const glm::dvec3& point) const {
    return {component(point, first), component(point, second)};
  }

  int first;
  int second;
};

/// Where the line through p and q meets the plane through a, b and c. It must do so in one point.
ImplicitPoint line_meets_plane(const glm::dvec3& p, const glm::dvec3& q, const glm::dvec3& a,
                               const glm::dvec3& b, const glm::dvec3& c);

/// The point of the line through p and q that is seen to lie on the line through r and s.
ImplicitPoint line_meets_line(const ImplicitPoint& p, const ImplicitPoint& q,
                              const ImplicitPoint& r, const ImplicitPoint& s, Axes axes);

/// 1 if a, b, c are seen to run anticlockwise, -1 if clockwise, and 0 if along one line.
int turn(const ImplicitPoint& a, const ImplicitPoint& b, const ImplicitPoint& c, Axes axes);

}  // namespace octavo::booleans
