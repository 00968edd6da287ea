#pragma once

#include <array>
#include <vector>

#include "render/octree/normal_table.h"

namespace octavo {

class Model;

/// A model's surface as nodes of one level, for when those are smaller than pixels. Each is a dot:
/// the last four digits of its code, above its PackedNormal. That is the mean of its voxels'
/// normals, and may point inwards, since a node may hold both sides of a thin wall.
class DotCloud {
 public:
  static constexpr int block_digits = 4;
  /// A block repeats its last dot until it has a multiple of this many.
  static constexpr int group = 8;

  DotCloud(const Model& model, int level);

  struct Block {
    /// The digits before those of its dots.
    Morton code;
    std::uint32_t begin;
    std::uint32_t end;
  };
  /// The dots that have a face towards one octant, in blocks from the nearest to the farthest.
  struct Aspect {
    std::vector<Block> blocks;
    std::vector<std::uint32_t> dots;
  };

  /// `octant` is the number of the child of any node that is nearest to the eye.
  [[nodiscard]] const Aspect& seen_from(int octant) const { return aspects_[octant]; }

 private:
  std::array<Aspect, 8> aspects_;
};

}  // namespace octavo
