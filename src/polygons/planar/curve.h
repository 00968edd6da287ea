// Lines and circular arcs in a plane.
#pragma once

#include <cmath>
#include <cstdint>
#include <numbers>
#include <tuple>
#include <vector>

#include "core/geometry.h"

namespace octavo::planar {

using Point = glm::dvec2;
using Index = std::uint32_t;

inline constexpr Index none = ~Index{0};
inline constexpr double pi = std::numbers::pi;

inline double cross(const Point& a, const Point& b) {
  return a.x * b.y - a.y * b.x;
}

/// Turned a quarter anticlockwise.
inline Point left_of(const Point& way) {
  return {-way.y, way.x};
}

inline Point turned(const Point& way, double angle) {
  return std::cos(angle) * way + std::sin(angle) * left_of(way);
}

/// From -pi to pi, anticlockwise.
inline double angle_between(const Point& from, const Point& to) {
  return std::atan2(cross(from, to), glm::dot(from, to));
}

struct Box {
  Point least{infinity};
  Point greatest{-infinity};

  void add(const Point& point) { add(Box{point, point}); }
  void add(const Box& other) {
    least = glm::min(least, other.least);
    greatest = glm::max(greatest, other.greatest);
  }
  [[nodiscard]] bool empty() const { return least.x > greatest.x; }
  [[nodiscard]] Point size() const { return greatest - least; }
  [[nodiscard]] Point centre() const { return (least + greatest) / 2.0; }
  [[nodiscard]] Box widened(double margin) const { return {least - margin, greatest + margin}; }
  [[nodiscard]] bool meets(const Box& other) const {
    const Point apart = glm::max(least - other.greatest, other.least - greatest);
    return std::max(apart.x, apart.y) <= 0;
  }
};

inline Box box_round(const Point& point, double margin) {
  return {point - margin, point + margin};
}

/// An arc is given by its ends and its bulge, so that it stays an arc when an end is moved, and
/// turns smoothly into a line as it flattens.
struct Curve {
  Point from{0};
  Point to{0};
  /// The tangent of a quarter of the sweep: 0 for a line, 1 for an anticlockwise half circle.
  double bulge = 0;
  /// The entity that it came from; see Drawing::sources.
  Index source = none;

  [[nodiscard]] bool straight() const { return bulge == 0; }
  [[nodiscard]] double chord() const { return glm::distance(from, to); }
  /// In radians, anticlockwise.
  [[nodiscard]] double sweep() const { return 4 * std::atan(bulge); }
  /// Positive if it bends left.
  [[nodiscard]] double curvature() const { return 4 * bulge / (chord() * (1 + bulge * bulge)); }
  [[nodiscard]] double length() const { return straight() ? chord() : sweep() / curvature(); }
  [[nodiscard]] Point middle() const { return (from + to - bulge * left_of(to - from)) / 2.0; }
  [[nodiscard]] Curve reversed() const { return {to, from, -bulge, source}; }
  /// These two are for arcs only.
  [[nodiscard]] Point centre() const;
  [[nodiscard]] double radius() const { return 1 / std::abs(curvature()); }

  [[nodiscard]] Point start_direction() const;
  [[nodiscard]] Point end_direction() const { return -reversed().start_direction(); }
  /// At this share of its length.
  [[nodiscard]] Point point_at(double share) const;
  [[nodiscard]] Point nearest(const Point& point) const;
  [[nodiscard]] double distance(const Point& point) const {
    return glm::distance(point, nearest(point));
  }
  /// The point that lies farthest in a direction, given as a unit vector.
  [[nodiscard]] Point farthest(const Point& direction) const;
  [[nodiscard]] Box box() const;
  /// The first half, then the second.
  [[nodiscard]] std::pair<Curve, Curve> halves() const;
  /// The area between it and its chord, with the sign of the bulge.
  [[nodiscard]] double area_beyond_chord() const;

  bool operator==(const Curve&) const = default;
};

/// Curves end to end.
using Chain = std::vector<Curve>;
/// A chain that closes.
using Ring = Chain;

/// Adds an arc of any sweep up to a whole turn, as one or two curves. Angles are radians.
void append_arc(Chain& chain, const Point& centre, double radius, double start, double sweep,
                Index source = none);
Ring circle(const Point& centre, double radius);
Ring polygon(const std::vector<Point>& corners);

Chain reversed(const Chain& chain);
Box box_of(const Chain& chain);
double length_of(const Chain& chain);
/// Positive if it runs anticlockwise.
double area_of(const Ring& ring);
/// Whether all of it lies on one circle.
bool is_circle(const Ring& ring, double tolerance);

/// The corners of a polyline that stays within `deviation` of the chain, its last end included.
/// A whole circle gets at least 32 sides.
std::vector<Point> flattened(const Chain& chain, double deviation);

}  // namespace octavo::planar
