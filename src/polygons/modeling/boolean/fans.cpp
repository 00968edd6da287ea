// Most triangles whose boxes meet are neighbours round a vertex, and one test clears them all. Seen
// along an axis, a closed fan cannot overlap itself if all its triangles turn the same way, and it
// goes round the vertex only once. The triangles must also be far wider than the reach.
#include "polygons/modeling/boolean/fans.h"

#include <cmath>

#include "core/components.h"

namespace octavo::booleans {
namespace {

/// What is known of a fan, as seen along x, y and z.
struct Views {
  /// Bit k if all its triangles turn anticlockwise about axis k, and bit k + 3 if clockwise.
  std::uint16_t turning = 0b111'111;
  /// Bit k if, seen along axis k, its rim rises past the vertex at least once, and at least twice.
  std::uint16_t once = 0;
  std::uint16_t twice = 0;

  void add(unsigned own_turning, unsigned rises) {
    turning &= own_turning;
    twice |= once & rises;
    once |= rises;
  }
  [[nodiscard]] bool is_spread() const { return ((turning | turning >> 3) & once & ~twice) != 0; }
};

/// Bit k if, seen along axis k, the point lies higher than the other. Upward is the next axis.
unsigned higher(const glm::dvec3& point, const glm::dvec3& other) {
  return unsigned{point.y > other.y} | unsigned{point.z > other.z} << 1 |
         unsigned{point.x > other.x} << 2;
}

bool has_only_closed_fans(const Body& body) {
  for (const FaceId face : body.faces()) {
    if (body.is_filled({face, true}) || !body.is_filled({face, false})) return false;
  }
  return true;
}

/// As Views::turning, for the triangle between two sides.
unsigned turning_of(const glm::dvec3& one, const glm::dvec3& other, double reach) {
  const glm::dvec3 normal = glm::cross(one, other);
  // No side is longer than this, and twice the area over the longest side is the width.
  const double length = glm::dot(magnitudes(one) + magnitudes(other), glm::dvec3(1));
  const double least = length * (16 * reach + 1e-15 * length);
  unsigned turning = 0;
  for (int axis = 0; axis < 3; ++axis)
    turning |= (unsigned{normal[axis] > least} | unsigned{normal[axis] < -least} << 3) << axis;
  return turning;
}

}  // namespace

void mark_spread_fans(const Body& body, double reach, std::span<std::uint8_t> flags) {
  if (!has_only_closed_fans(body)) return;
  const std::span<const glm::dvec3> points = body.points();
  std::vector<Views> fans(points.size());
  for (const glm::uvec3& at : body.geometry().triangles) {
    const std::array corners{points[at[0]], points[at[1]], points[at[2]]};
    const auto& [a, b, c] = corners;
    const unsigned turning = turning_of(b - a, c - a, reach);
    fans[at[0]].add(turning, higher(c, a) & ~higher(b, a));
    fans[at[1]].add(turning, higher(a, b) & ~higher(c, b));
    fans[at[2]].add(turning, higher(b, c) & ~higher(a, c));
  }
  std::ranges::transform(fans, flags.begin(), &Views::is_spread);
}

}  // namespace octavo::booleans
