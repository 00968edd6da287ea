// Questions about a small box of an octree's voxels, for work that goes brick by brick.
#pragma once

#include "voxels/octree/mask_tree.h"

namespace octavo {

/// Whether a black voxel lies from `least` to `greatest`, both included. To save time it looks no
/// closer than cubes of `level`, and so may say yes for a voxel in one that the box only cuts.
bool touches_black(const MaskTree& tree, const glm::ivec3& least, const glm::ivec3& greatest,
                   int level = 0);

/// A cube of voxels as plain bits.
struct MaskWindow {
  static constexpr int side = block_side;

  MaskWindow() = default;
  /// Each coordinate of the least voxel must be a multiple of 4. It may be negative.
  MaskWindow(const MaskTree& tree, const glm::ivec3& least);

  [[nodiscard]] bool holds(const glm::ivec3& place) const {
    return (rows[place.z][place.y] >> place.x & 1) != 0;
  }
  /// With every voxel that is one step along this axis from a black one.
  [[nodiscard]] MaskWindow grown_along(int axis) const;
  /// With every voxel that touches a black one, if only at a corner.
  [[nodiscard]] MaskWindow grown() const { return grown_along(0).grown_along(1).grown_along(2); }

  /// Bit x of rows[z][y].
  BlockRows rows{};
};

/// The voxels of such a window that lie in just one of the two; nothing if there are none.
std::optional<MaskWindow> differences(const BlockTree& one, const BlockTree& other,
                                      const glm::ivec3& least);

}  // namespace octavo
