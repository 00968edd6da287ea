// What drawing a smooth surface has learnt about each brick of a model. None of it depends on the
// view, so a brick's voxels are looked up once, and not by every tile, pass and picture.
#pragma once

#include <atomic>
#include <vector>

#include "render/rays/brick_part.h"

namespace octavo {

class BrickNote {
 public:
  /// Of a brick that has not been seen.
  BrickNote() = default;
  /// There is no surface outside the part. A plain brick's black voxels, with their neighbours, are
  /// just those that the threshold chose.
  BrickNote(const BrickPart& part, bool is_plain) : bits_(known | (is_plain ? plain : 0)) {
    for (int axis = 0; axis < 3 && !part.empty(); ++axis)
      bits_ |= (part.least[axis] | part.greatest[axis] << 4) << 8 * axis;
  }

  static BrickNote of_nothing() { return {{glm::ivec3(0), glm::ivec3(0)}, false}; }

  [[nodiscard]] bool is_known() const { return bits_ != 0; }
  [[nodiscard]] bool is_empty() const { return bits_ == known; }
  [[nodiscard]] bool is_plain() const { return (bits_ & plain) != 0; }
  [[nodiscard]] BrickPart part() const {
    const glm::ivec3 ends(bits_, bits_ >> 8, bits_ >> 16);
    return {ends & 15, ends >> 4 & 15};
  }

 private:
  static constexpr std::uint32_t known = 1 << 24;
  static constexpr std::uint32_t plain = 1 << 25;

  std::uint32_t bits_ = 0;
};

/// Any thread may read and write them. Bricks are named by their least corners, in a lattice that
/// begins one voxel before the grid.
class BrickNotes {
 public:
  explicit BrickNotes(const glm::ivec3& voxels)
      : size_((voxels >> brick_level) + 1), notes_(offset({0, 0, size_.z})) {}

  /// Those beyond the grid are empty.
  [[nodiscard]] BrickNote at(const glm::ivec3& corner) const {
    const glm::ivec3 brick = corner >> brick_level;
    if (brick.x >= size_.x || brick.y >= size_.y || brick.z >= size_.z)
      return BrickNote::of_nothing();
    return notes_[offset(brick)].load(std::memory_order_relaxed);
  }

  void set(const glm::ivec3& corner, BrickNote note) {
    notes_[offset(corner >> brick_level)].store(note, std::memory_order_relaxed);
  }

 private:
  [[nodiscard]] std::size_t offset(const glm::ivec3& brick) const {
    return (static_cast<std::size_t>(brick.z) * size_.y + brick.y) * size_.x + brick.x;
  }

  glm::ivec3 size_;
  std::vector<std::atomic<BrickNote>> notes_;
};

}  // namespace octavo
