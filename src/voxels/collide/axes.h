#pragma once

#include <array>

#include "voxels/collide/solid.h"

namespace octavo {

/// The directions along which two boxes may be apart: three at right angles for each tree, which
/// are its edges unless it is sheared, and the nine that cross one of each. They serve all nodes.
struct SeparatingAxes {
  static constexpr int count = 15;
  /// A number for each axis, and one spare to fill a vector.
  struct alignas(64) PerAxis : std::array<float, 16> {};

  /// What one tree adds to the distance between two nodes' centres, from the first to the second.
  struct Part {
    /// For each voxel that its node's centre moves along x, y and z.
    std::array<PerAxis, 3> per_voxel{};
    /// How far a voxel reaches from its centre.
    PerAxis radius{};
    double voxel_size = 0;
  };

  SeparatingAxes(const PosedTree& one, const PosedTree& other);

  std::array<Part, 2> parts;
  /// Between the origins of the two voxel spaces.
  PerAxis origins{};
  /// More than rounding can add to any distance.
  float slack = 0;
};

}  // namespace octavo
