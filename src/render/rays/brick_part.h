#pragma once

#include "core/geometry.h"
#include "voxels/volume/range_tree.h"

namespace octavo {

inline constexpr int brick_level = RangeTree::leaf_level;
inline constexpr int brick_side = RangeTree::leaf_side;

/// A box of a brick's cells, measured from its least corner.
struct BrickPart {
  glm::ivec3 least{0};
  glm::ivec3 greatest{brick_side};

  [[nodiscard]] bool empty() const { return least.x >= greatest.x; }
};

/// The rows of a brick's values at the corners of some cells, from `first` up to `end` in y and z.
/// A margin of 1 adds the layer round them that gradients need. Row 1 holds the brick's least
/// corner.
struct BrickRows {
  explicit BrickRows(int margin, const BrickPart& part = {})
      : first(part.least + 1 - margin), end(part.greatest + 2 + margin) {}

  /// Calls visit(y, z).
  template <class Visit>
  [[gnu::always_inline]] void for_each(Visit visit) const {
    for (int z = first.z; z < end.z; ++z) {
      for (int y = first.y; y < end.y; ++y) visit(y, z);
    }
  }

  glm::ivec3 first, end;
};

}  // namespace octavo
