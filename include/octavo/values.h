// The plain values that go into the library and come out of it.
#pragma once

#include <array>
#include <cstdint>
#include <limits>
#include <vector>

#include "octavo/api.h"

namespace octavo::v1 {

struct Vector {
  double x = 0;
  double y = 0;
  double z = 0;

  bool operator==(const Vector&) const = default;
};

struct Bounds {
  Vector least{};
  Vector greatest{};
};

/// A box of voxels. The centre of voxel (i, j, k) is origin + i steps[0] + j steps[1] + k steps[2].
struct Grid {
  std::array<int, 3> size{1, 1, 1};
  Vector origin{};
  std::array<Vector, 3> steps{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
};

/// The values to keep, with both ends.
struct Range {
  double low = 0;
  double high = std::numeric_limits<double>::infinity();
};

/// A black node of an octree: a full cube of voxels.
struct Node {
  std::array<int, 3> least_voxel{};
  int side = 1;
};

/// Seen from outside, each triangle runs anticlockwise.
struct Mesh {
  std::vector<Vector> vertices;
  std::vector<std::array<std::uint32_t, 3>> triangles;
};

/// In the plane of a drawing or a flat pattern.
struct Point {
  double x = 0;
  double y = 0;

  bool operator==(const Point&) const = default;
};

/// A line or a circular arc. A whole circle takes two.
struct Curve {
  Point from{};
  Point to{};
  /// The tangent of a quarter of the sweep: 0 for a line, 1 for an anticlockwise half circle.
  double bulge = 0;
};

/// Curves end to end, of which the last meets the first.
using Loop = std::vector<Curve>;

/// Connected material. Its outline runs anticlockwise, and its holes clockwise.
struct Part {
  Loop outline;
  std::vector<Loop> holes;
};

struct Fold {
  Point from{};
  Point to{};
  /// From flat: above zero for a mountain, and below for a valley.
  double degrees = 0;
};

}  // namespace octavo::v1
