// What lies across the faces of a node.
#pragma once

#include <array>
#include <vector>

#include "voxels/octree/brick.h"
#include "voxels/octree/octree.h"

namespace octavo {

/// One of a cube's six sides.
struct Side {
  int axis = 0;        ///< 0, 1 or 2 for x, y or z
  bool upper = false;  ///< towards greater coordinates

  /// The bit of a child's or corner's number that tells its place along the axis.
  [[nodiscard]] constexpr int digit_bit() const { return 4 >> axis; }
  /// Whether that child or corner touches this side.
  [[nodiscard]] constexpr bool touches(int digit) const {
    return ((digit & digit_bit()) != 0) == upper;
  }
  [[nodiscard]] constexpr Side opposite() const { return {axis, !upper}; }
  [[nodiscard]] glm::ivec3 outwards() const { return (upper ? 1 : -1) * octant(digit_bit()); }
  bool operator==(const Side&) const = default;
};

inline constexpr std::array<Side, 6> all_sides{
    {{0, false}, {0, true}, {1, false}, {1, true}, {2, false}, {2, true}}};

/// The 16 cells of a brick that touch a side.
constexpr Brick cells_on(Side side) {
  const Brick low = cells_without(2 - side.axis);
  const Brick high = cells_without(5 - side.axis);
  return side.upper ? ~(low | high) : low & high;
}

/// A square of the surface: one side of a black cube, with only white voxels beyond it.
struct ExposedFace {
  LocationCode cube;
  Side side;

  /// The least corner first, then round the square.
  [[nodiscard]] std::array<glm::ivec3, 4> corners() const;
};

/// The black nodes that touch this side of a cube from outside, in order.
std::vector<LocationCode> neighbours(const Octree& octree, LocationCode cube, Side side);

/// The whole surface, each part once. A node's side is split only as far as its neighbours need.
std::vector<ExposedFace> exposed_faces(const Octree& octree);

}  // namespace octavo
