// Most triangles whose boxes meet are neighbours round a vertex, and one test clears them all. Seen
// along an axis, a closed fan cannot overlap itself if all its triangles turn the same way, and it
// goes round the vertex only once. The triangles must also be far wider than the reach.
#include "polygons/modeling/boolean/fans.h"

#include <cmath>

namespace octavo::booleans {
namespace {

/// What is known of a fan, as seen along x, y and z.
struct Views {
  /// Bit k if all its triangles turn anticlockwise about axis k, and bit k + 3 if clockwise.
  std::uint8_t turning = 0b111'111;
  /// How often its rim rises past the vertex, along the next axis; counted up to 2.
  std::array<std::uint8_t, 3> rounds{};

  [[nodiscard]] bool is_spread() const {
    const auto along = [&](int axis) {
      return (turning >> axis & 0b1'001) != 0 && rounds[axis] == 1;
    };
    return along(0) || along(1) || along(2);
  }
};

bool has_only_closed_fans(const Body& body) {
  for (const FaceId face : body.faces()) {
    if (body.is_filled({face, true}) || !body.is_filled({face, false})) return false;
  }
  return true;
}

/// As Views::turning.
std::uint8_t turning_of(std::span<const glm::dvec3> points, const glm::uvec3& at, double reach) {
  const glm::dvec3 one = points[at[1]] - points[at[0]];
  const glm::dvec3 other = points[at[2]] - points[at[0]];
  const glm::dvec3 normal = glm::cross(one, other);
  // No side is longer than this, and twice the area over the longest side is the width.
  const double length = glm::dot(glm::abs(one) + glm::abs(other), glm::dvec3(1));
  const double least = length * (16 * reach + 1e-15 * length);
  unsigned turning = 0;
  for (int axis = 0; axis < 3; ++axis)
    turning |= (unsigned{normal[axis] > least} | unsigned{normal[axis] < -least} << 3) << axis;
  return static_cast<std::uint8_t>(turning);
}

}  // namespace

void mark_spread_fans(const Body& body, double reach, std::span<std::uint8_t> flags) {
  if (!has_only_closed_fans(body)) return;
  const std::span<const glm::dvec3> points = body.points();
  std::vector<Views> fans(points.size());
  for (const glm::uvec3& at : body.geometry().triangles) {
    const std::uint8_t turning = turning_of(points, at, reach);
    const auto add = [&](Index vertex, Index from, Index to) {
      Views& fan = fans[vertex];
      fan.turning &= turning;
      for (int axis = 0; axis < 3; ++axis) {
        const int up = (axis + 1) % 3;
        const double level = points[vertex][up];
        const int rises = int{points[from][up] <= level} & int{points[to][up] > level};
        fan.rounds[axis] = static_cast<std::uint8_t>(std::min(fan.rounds[axis] + rises, 2));
      }
    };
    add(at[0], at[1], at[2]);
    add(at[1], at[2], at[0]);
    add(at[2], at[0], at[1]);
  }
  std::ranges::transform(fans, flags.begin(), &Views::is_spread);
}

}  // namespace octavo::booleans
