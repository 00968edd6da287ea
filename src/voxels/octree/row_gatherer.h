#pragma once

#include <unordered_map>

#include "voxels/octree/block_tree.h"

namespace octavo {

/// Gathers voxels that come one by one or along rows, in any order and any number of times.
class RowGatherer {
 public:
  /// They run along x, and must lie in a grid.
  void add_row(glm::ivec3 first, int length) {
    while (length > 0) {
      const glm::ivec3 place = first & (block_side - 1);
      const int count = std::min(length, block_side - place.x);
      blocks_[encode(first - place)][place.z][place.y] |= ((1U << count) - 1) << place.x;
      first.x += count;
      length -= count;
    }
  }

  [[nodiscard]] BlockTree tree() const {
    BlockTree::Builder builder;
    for (const auto& [first, rows] : blocks_) builder.add_block(decode(first), bricks_of(rows));
    return builder.finish();
  }

 private:
  std::unordered_map<Morton, BlockRows> blocks_;
};

}  // namespace octavo
