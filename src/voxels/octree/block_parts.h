#pragma once

#include <vector>

#include "voxels/octree/block.h"

namespace octavo {

/// The connected parts of one block, numbered from 0 in the Morton order of their first voxels.
/// Runs of voxels along x are joined to those that they touch in the row and the slice before.
class BlockParts {
 public:
  /// For each voxel on one side of the block, its part's number plus one, or 0 if it is white.
  using Face = std::array<std::uint16_t, block_side * block_side>;

  explicit BlockParts(const BlockRows& rows);

  [[nodiscard]] int count() const { return count_; }

  /// Calls visit(part, y, z, bits) for each run.
  template <class Visit>
  void for_each_run(Visit visit) const {
    for (const Run& run : std::span(runs_).first(run_count_))
      visit(run.part, run.row % block_side, run.row / block_side, run.bits);
  }

  /// The lower and then the upper side, along x, y and z.
  [[nodiscard]] std::array<Face, 6> faces() const;

 private:
  struct Run {
    std::uint16_t bits;
    /// y + 16 z.
    std::uint16_t row;
    /// While they are being joined, an earlier run of the same part, or itself.
    std::uint16_t part;
  };

  int root_of(int run);
  /// The two rows' runs begin at these.
  void join_rows(int earlier, unsigned earlier_bits, int later, unsigned later_bits);
  void number_parts();

  std::array<Run, block_side * block_side * block_side / 2> runs_;
  int run_count_ = 0;
  int count_ = 0;
};

}  // namespace octavo
