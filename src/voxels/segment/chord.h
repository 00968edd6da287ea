// Where a line, start + t * step, lies within simple convex shapes.
#pragma once

#include <cmath>

#include "core/geometry.h"

namespace octavo {

/// A range of t. It is empty at first.
struct Chord {
  double low = infinity;
  double high = -infinity;

  static Chord endless() { return {-infinity, infinity}; }

  /// Within `radius` of the origin. So that rounding cannot leave out a point at just that
  /// distance, the ball is a hair larger.
  static Chord of_ball(const glm::dvec3& start, const glm::dvec3& step, double radius) {
    const double squared_radius = radius * radius * (1 + 1e-9);
    const double speed = glm::dot(step, step);
    if (speed < 1e-24 * squared_radius)
      return glm::dot(start, start) <= squared_radius ? endless() : Chord();
    const double middle = -glm::dot(start, step) / speed;
    const glm::dvec3 nearest = start + middle * step;
    const double room = squared_radius - glm::dot(nearest, nearest);
    if (room < 0) return {};
    const double half = std::sqrt(room / speed);
    return {middle - half, middle + half};
  }

  /// Where start + t * step, a number, is from 0 to `length`.
  static Chord of_slab(double start, double step, double length) {
    if (std::abs(step) < 1e-12 * length) return start >= 0 && start <= length ? endless() : Chord();
    const auto [low, high] = std::minmax({-start / step, (length - start) / step});
    return {low, high};
  }

  [[nodiscard]] bool empty() const { return !(low <= high); }
  /// The whole numbers within it, as far as any grid goes.
  [[nodiscard]] int first() const {
    return static_cast<int>(std::ceil(std::clamp(low, -1e6, 1e6)));
  }
  [[nodiscard]] int last() const {
    return static_cast<int>(std::floor(std::clamp(high, -1e6, 1e6)));
  }

  Chord operator&(const Chord& other) const {
    return {std::max(low, other.low), std::min(high, other.high)};
  }
  /// Their union, if they are parts of one convex shape.
  Chord operator|(const Chord& other) const {
    return other.empty() ? *this : Chord{std::min(low, other.low), std::max(high, other.high)};
  }
};

}  // namespace octavo
