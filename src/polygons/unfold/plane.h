// The plane geometry of unfolding.
#pragma once

#include <optional>
#include <span>

#include "polygons/unfold/pattern.h"

namespace octavo::unfolding {

inline double cross(const glm::dvec2& a, const glm::dvec2& b) {
  return a.x * b.y - a.y * b.x;
}
inline glm::dvec2 left_of(const glm::dvec2& way) {
  return {-way.y, way.x};
}
inline double area_of(const FlatTriangle& corners) {
  return cross(corners[1] - corners[0], corners[2] - corners[0]) / 2;
}
/// Below zero if it runs clockwise.
double ring_area(std::span<const glm::dvec2> ring);

/// A turn about the origin, then a shift.
struct Pose {
  glm::dvec2 turn{1, 0};  ///< the cosine and the sine
  glm::dvec2 shift{0};

  static Pose turned(double radians) { return {{std::cos(radians), std::sin(radians)}}; }

  [[nodiscard]] glm::dvec2 along(const glm::dvec2& way) const {
    return way.x * turn + way.y * left_of(turn);
  }
  glm::dvec2 operator()(const glm::dvec2& point) const { return along(point) + shift; }
  FlatTriangle operator()(const FlatTriangle& corners) const {
    return {(*this)(corners[0]), (*this)(corners[1]), (*this)(corners[2])};
  }
  Pose operator*(const Pose& first) const {
    return {glm::normalize(along(first.turn)), (*this)(first.shift)};
  }
  [[nodiscard]] Pose inverse() const {
    const Pose back{{turn.x, -turn.y}};
    return {back.turn, -back.along(shift)};
  }
  [[nodiscard]] glm::dmat4 in_space() const {
    return {{turn, 0, 0}, {left_of(turn), 0, 0}, {0, 0, 1, 0}, {shift, 0, 1}};
  }
};

struct Box {
  glm::dvec2 least{infinity};
  glm::dvec2 greatest{-infinity};

  void add(const Box& other) {
    least = {std::min(least.x, other.least.x), std::min(least.y, other.least.y)};
    greatest = {std::max(greatest.x, other.greatest.x), std::max(greatest.y, other.greatest.y)};
  }
  [[nodiscard]] Box grown(double by) const { return {least - by, greatest + by}; }
  [[nodiscard]] glm::dvec2 size() const { return greatest - least; }
  [[nodiscard]] glm::dvec2 centre() const { return (least + greatest) / 2.0; }
  [[nodiscard]] bool meets(const Box& other) const {
    return least.x <= other.greatest.x && other.least.x <= greatest.x &&
           least.y <= other.greatest.y && other.least.y <= greatest.y;
  }
};

inline Box box_of(std::span<const glm::dvec2> points) {
  Box box;
  for (const glm::dvec2& point : points) box.add({point, point});
  return box;
}
Box box_of(std::span<const glm::dvec2> points, const Pose& pose);

/// How two anticlockwise triangles meet. Sharing a point counts as apart.
struct Contact {
  enum { apart, touching, overlapping } kind = apart;
  /// If touching: the sides that run along each other. Side k begins at corner k.
  std::array<int, 2> sides{};
};
Contact contact_of(const FlatTriangle& one, const FlatTriangle& other, double tolerance);

/// Anticlockwise.
std::vector<glm::dvec2> convex_hull(std::vector<glm::dvec2> points);

/// Whether the first size is no larger, but for rounding.
bool fits(const glm::dvec2& size, const glm::dvec2& room);
/// A turn after which a convex polygon fits the room, if there is any.
std::optional<Pose> turn_to_fit(std::span<const glm::dvec2> hull, const glm::dvec2& room);
/// The turn that gives it the least box; of several, the smallest turn.
Pose tightest_turn(std::span<const glm::dvec2> hull);

/// Each value's place when the largest comes first. Those that differ by no more than the
/// tolerance share one, so that rounding does not decide between them.
std::vector<Index> tolerant_ranks(std::span<const double> values, double tolerance);

/// With all its parts.
void move(FlatPiece& piece, const Pose& pose);

}  // namespace octavo::unfolding
