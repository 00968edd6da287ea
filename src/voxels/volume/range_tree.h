#pragma once

#include <vector>

#include "voxels/volume/volume.h"

namespace octavo {

/// Of the finite, rescaled values in a part of a scan.
struct ValueRange {
  float least = std::numeric_limits<float>::infinity();
  float greatest = -std::numeric_limits<float>::infinity();
  /// Kept for leaves only. It is not finite if any value is not.
  float mean = 0;

  [[nodiscard]] bool empty() const { return least > greatest; }
};

/// A min/max octree over a scan's cells. A cell is the box between eight neighbouring voxel
/// centres, and is named by the least of them, so every interpolated value in a node lies within
/// its range.
class RangeTree {
 public:
  /// A leaf is 8 cells a side.
  static constexpr int leaf_level = 3;
  static constexpr int leaf_side = 1 << leaf_level;

  /// If the scan is a piece of a larger one, `at_least` lets whole() answer for that.
  explicit RangeTree(const Volume& scan, const ValueRange& at_least = {});

  [[nodiscard]] int root_level() const { return leaf_level + static_cast<int>(levels_.size()) - 1; }
  [[nodiscard]] const ValueRange& whole() const { return levels_.back().ranges[0]; }
  /// How many leaves there are along each axis.
  [[nodiscard]] const glm::ivec3& leaves() const { return levels_[0].size; }

  /// Of the node of this level that holds a cell. It is empty beyond the scan.
  [[nodiscard]] ValueRange at(const glm::ivec3& cell, int level) const {
    return levels_[level - leaf_level].at(cell >> level);
  }

  [[nodiscard]] std::size_t bytes() const;

 private:
  struct Level {
    explicit Level(const glm::ivec3& nodes) : size(nodes), ranges(offset({0, 0, nodes.z})) {}

    [[nodiscard]] std::size_t offset(const glm::ivec3& node) const {
      return (static_cast<std::size_t>(node.z) * size.y + node.y) * size.x + node.x;
    }
    [[nodiscard]] ValueRange at(const glm::ivec3& node) const {
      return node.x < size.x && node.y < size.y && node.z < size.z ? ranges[offset(node)]
                                                                   : ValueRange();
    }
    [[nodiscard]] Level parents() const;

    glm::ivec3 size;
    std::vector<ValueRange> ranges;
  };

  std::vector<Level> levels_;
};

}  // namespace octavo
