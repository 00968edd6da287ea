#pragma once

#include <array>

#include "polygons/planar/curve.h"

namespace octavo::planar {

/// The whole line or circle that a curve lies on, seen from the curve's middle. No centre or
/// radius appears, so one set of formulas serves lines and arcs, and flat arcs lose no digits.
///
/// The parameter is u = 2 tan(angle / 2) / curvature, which on a line is the distance. It rises
/// along the curve from -reach() to reach().
class Carrier {
 public:
  explicit Carrier(const Curve& curve) : origin_(curve.middle()) {
    const double chord = curve.chord();
    tangent_ = (curve.to - curve.from) / chord;
    reach_ = chord * (1 + curve.bulge * curve.bulge) / 2;
    curvature_ = 2 * curve.bulge / reach_;
  }

  [[nodiscard]] double reach() const { return reach_; }
  [[nodiscard]] bool within(double u) const { return std::abs(u) < reach_; }

  [[nodiscard]] Point point_at(double u) const {
    const double bend = curvature_ * u / 2;
    return origin_ + u * (tangent_ + bend * left_of(tangent_)) / (1 + bend * bend);
  }

  /// Along the tangent, but not of unit length.
  [[nodiscard]] Point heading_at(double u) const {
    const double bend = curvature_ * u / 2;
    return (1 - bend * bend) * tangent_ + 2 * bend * left_of(tangent_);
  }

  /// Of the nearest point. Not finite for the point opposite the middle.
  [[nodiscard]] double parameter_of(const Point& point) const {
    const Point at = local(point);
    if (curvature_ == 0) return at.x;
    return 2 * at.x / (radii_from_centre(at) + 1 - curvature_ * at.y);
  }

  /// The distance of a point, which is positive on the left.
  [[nodiscard]] double side_of(const Point& point) const {
    const Point at = local(point);
    if (curvature_ == 0) return at.y;
    return -2 * power(at) / (1 + radii_from_centre(at));
  }

  [[nodiscard]] double bulge_between(double from, double to) const {
    if (curvature_ == 0) return 0;
    return std::tan((std::atan(curvature_ * to / 2) - std::atan(curvature_ * from / 2)) / 2);
  }

  /// Parameters on this carrier; those that do not exist are not finite.
  struct Meeting {
    std::array<double, 2> crossings;
    /// Where the two would touch, if they did.
    double tangency;
  };

  [[nodiscard]] Meeting meet(const Carrier& other) const {
    // The other's power at point_at(u), cleared of its denominator, is a u^2 + b u + c.
    const Point gradient = other.curvature_ * (origin_ - other.origin_) - left_of(other.tangent_);
    const double c = other.power(other.local(origin_));
    const double b = glm::dot(gradient, tangent_);
    const double a =
        (curvature_ * (c * curvature_ / 2 + cross(tangent_, gradient)) + other.curvature_) / 2;
    const double q = -(b + std::copysign(std::sqrt(b * b - 4 * a * c), b)) / 2;
    return {{c / q, q / a}, -b / (2 * a)};
  }

 private:
  [[nodiscard]] Point local(const Point& point) const {
    return {glm::dot(tangent_, point - origin_), cross(tangent_, point - origin_)};
  }
  /// Zero on the carrier, and about the distance to its right nearby.
  [[nodiscard]] double power(const Point& at) const {
    return curvature_ * glm::dot(at, at) / 2 - at.y;
  }
  [[nodiscard]] double radii_from_centre(const Point& at) const {
    return glm::length(curvature_ * at - Point(0, 1));
  }

  Point origin_;
  Point tangent_;
  double reach_;
  double curvature_;
};

}  // namespace octavo::planar
