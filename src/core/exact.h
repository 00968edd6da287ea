// The exact questions that are asked of points in space.
#pragma once

#include <span>
#include <vector>

#include "core/geometry.h"

namespace octavo {

/// The sign of one coordinate of the triangle's normal.
int normal_sign(const glm::dvec3& a, const glm::dvec3& b, const glm::dvec3& c, int axis);

bool are_collinear(const glm::dvec3& a, const glm::dvec3& b, const glm::dvec3& c);

/// Orders the half-planes round a line, anticlockwise when it points at the eye. Each is given by
/// a point that is off the line.
class TurnOrder {
 public:
  TurnOrder(const glm::dvec3& from, const glm::dvec3& to, const glm::dvec3& first)
      : from_(from), to_(to), first_(first) {}

  /// Whether one comes before the other, in the turn that begins at `first`.
  bool operator()(const glm::dvec3& one, const glm::dvec3& other) const;

 private:
  /// 0 at the start, 1 in the first half turn, 2 opposite the start, and 3 in the second half.
  [[nodiscard]] int sector(const glm::dvec3& point) const;

  glm::dvec3 from_;
  glm::dvec3 to_;
  glm::dvec3 first_;
};

/// Whether the ray along +x crosses the triangle. Its origin is taken to be a little further along
/// x, far less along y, and less again along z, so that it never meets a side or a corner.
bool ray_crosses(const glm::dvec3& origin, const glm::dvec3& a, const glm::dvec3& b,
                 const glm::dvec3& c);

/// The sum of the volumes of cones from the origin to triangles, with no rounding.
class ExactVolume {
 public:
  void add(const glm::dvec3& a, const glm::dvec3& b, const glm::dvec3& c);
  /// Rounded, but of the right sign.
  [[nodiscard]] double value() const { return terms_.empty() ? 0 : terms_.back() / 6; }

 private:
  void add_product(double x, double y, double z);
  void add_term(double term);

  /// Shewchuk's expansion: they grow in size, and their bits do not overlap.
  std::vector<double> terms_;
};

}  // namespace octavo
