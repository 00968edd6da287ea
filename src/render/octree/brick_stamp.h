#pragma once

#include <optional>

#include "core/buffer.h"
#include "render/view.h"
#include "voxels/octree/brick.h"

namespace octavo {

/// In a parallel view all bricks look alike, so one table serves for all of them: it holds, for
/// each point of a brick's outline, the cells that the ray through that point meets. A pixel then
/// sees the first cell that is both in its entry and in the brick.
///
/// The table has 8 to 32 samples for each pixel along each axis, and a cell is listed if it
/// touches any part of a sample. So bricks never leave cracks, and outlines err outwards by less
/// than one sample. Cells are numbered in view order: cell ^ flips() rises from front to back.
class BrickStamp {
 public:
  /// Nothing if the view is in perspective, or so close that the table would outgrow the cache, or
  /// so far that the whole tree is a few pixels.
  static std::optional<BrickStamp> for_view(const View& view, int root_tier);

  /// The tier of the mask tree whose entries are as large as the stamp. Above 0, cells are
  /// subtrees, and the same table is used again inside them at four times the scale.
  [[nodiscard]] int tier() const { return tier_; }
  [[nodiscard]] int flips() const { return flips_; }
  /// The samples in a pixel along one axis are 2^phase_bits().
  [[nodiscard]] int phase_bits() const { return phase_bits_; }

  /// Where a pixel's centre falls, in samples, on the stamp whose least corner is seen at `place`.
  [[nodiscard]] glm::dvec2 sample_at(const glm::dvec2& pixel, const glm::dvec2& place) const {
    return (pixel - place) * samples_per_pixel_ + corner_sample_;
  }

  /// A point of the stamp, in 65536ths of a sample.
  using FineSample = glm::ivec2;
  static constexpr int fine_bits = 16;

  /// The same point in the stamp of one of the cells.
  [[nodiscard]] FineSample sample_in_cell(const FineSample& sample, int cell) const {
    return 4 * sample + cell_shifts_[cell];
  }

  /// The nearer 32 cells that the ray through a sample meets. The pixel to its right follows at
  /// +1, the farther 32 cells at +columns(), and the pixel below at +2 * columns().
  [[nodiscard]] const std::uint32_t* entries(const glm::ivec2& sample) const {
    return &entries_[offset(sample)];
  }
  [[nodiscard]] int columns() const { return pixels_.x; }

  /// All cells that the ray through any point meets.
  [[nodiscard]] Brick cells_at(const FineSample& sample) const {
    // A point beyond either end lands on the last sample, which is empty.
    const std::uint32_t* near =
        entries(glm::min(glm::uvec2(sample) >> unsigned{fine_bits}, last_sample_));
    return near[0] | Brick{near[pixels_.x]} << 32;
  }

 private:
  BrickStamp(const View& view, const glm::dmat3x2& cell_edges, int tier);
  void fill(const glm::dmat3x2& cell_edges);

  [[nodiscard]] std::size_t offset(const glm::ivec2& sample) const {
    const glm::ivec2 phase = sample & ((1 << phase_bits_) - 1);
    const glm::ivec2 pixel = sample >> phase_bits_;
    return (((phase.y << phase_bits_) + phase.x) * pixels_.y + pixel.y) * 2 * pixels_.x + pixel.x;
  }

  int tier_;
  int flips_ = 0;
  int phase_bits_ = 0;
  double samples_per_pixel_ = 1;
  glm::ivec2 pixels_{0};
  glm::dvec2 corner_sample_{0};
  glm::uvec2 last_sample_{0};
  std::array<FineSample, 64> cell_shifts_{};
  Buffer<std::uint32_t> entries_;
};

}  // namespace octavo
