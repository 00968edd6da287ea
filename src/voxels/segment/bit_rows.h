// Dense pieces of a set of voxels, 64 to a word, for tools that look at each voxel's surroundings.
#pragma once

#include "voxels/segment/shape.h"

namespace octavo {

/// A box that is 64 voxels long in x, with one word for each row.
class BitRows {
 public:
  static constexpr int length = 64;

  /// All white.
  BitRows(const glm::ivec3& least, int rows, int slices)
      : least_(least), rows_(rows), slices_(slices), words_(std::size_t{1} * rows * slices) {}

  /// Copies the tree's voxels in. The box must begin at a multiple of 16 along x.
  void read(const BlockTree& tree);
  /// Exchanges black and white within a box, and makes all else white.
  void invert_within(const VoxelBox& box);
  /// The box must be made of whole blocks.
  void write(const Grid& grid, BlockTree::Builder& builder) const;

  /// The rows of a slice. Both count from the box's least voxel.
  [[nodiscard]] std::uint64_t* slice(int z) { return &words_[std::size_t{1} * z * rows_]; }
  [[nodiscard]] const std::uint64_t* slice(int z) const {
    return &words_[std::size_t{1} * z * rows_];
  }
  [[nodiscard]] std::span<std::uint64_t> words() { return words_; }
  [[nodiscard]] std::span<const std::uint64_t> words() const { return words_; }
  [[nodiscard]] VoxelBox box() const {
    return {least_, least_ + glm::ivec3(length, rows_, slices_) - 1};
  }

 private:
  glm::ivec3 least_;
  int rows_;
  int slices_;
  std::vector<std::uint64_t> words_;
};

/// A tile is a cube of 64 voxels a side. `make` fills a grey one, which it is given all white.
BlockTree from_tiles(const Grid& grid, const FillTest& fill,
                     const std::function<void(BitRows& tile)>& make);

/// Boxes side by side along x that cover this one, from a multiple of 16.
std::vector<BitRows> rows_covering(const BlockTree& tree, const VoxelBox& box);

}  // namespace octavo
