#pragma once

#include <array>
#include <vector>

#include "render/volume/transfer.h"
#include "voxels/volume/range_tree.h"

namespace octavo {

/// A transfer function in bins, with running sums. The mean over any run of bins is then one
/// subtraction, so a ray's step sees every value that it passes through, and no thin layer is
/// stepped over (pre-integration: Engel, Kraus and Ertl, 2001).
class TransferTable {
 public:
  static constexpr int bins = 2048;
  /// Extinction, which is the optical depth of a millimetre, times red, green, blue and one.
  using Sums = std::array<std::int32_t, 4>;

  /// `finest_mm` is the voxels' shortest side, within which an opacity of 1 must stop a ray.
  TransferTable(const Transfer& transfer, const ValueRange& values, double finest_mm);

  /// A value's bin is value * scale + offset, clamped and rounded to the nearest.
  [[nodiscard]] float scale() const { return scale_; }
  [[nodiscard]] float offset() const { return offset_; }
  [[nodiscard]] int bin_of(float value) const {
    return static_cast<int>(std::clamp(value * scale_ + offset_ + 0.5F, 0.F, bins - 1.F));
  }

  /// Each bin counts as two halves, and entry i covers the halves before i. A step then runs from
  /// the start of one bin to the middle of another, or back, and so is never empty. Being whole
  /// numbers, the sums subtract exactly.
  [[nodiscard]] const Sums* sums() const { return sums_.data(); }
  /// The extinction that one unit of the sums stands for.
  [[nodiscard]] float unit() const { return unit_; }

  [[nodiscard]] bool hides(const ValueRange& range) const {
    return range.empty() ||
           sums_[2 * bin_of(range.greatest) + 2][3] == sums_[2 * bin_of(range.least)][3];
  }
  /// Extinction times red, green, blue and one.
  [[nodiscard]] glm::vec4 at(float value) const;
  /// The most by which any of those four can differ between two values of the range.
  [[nodiscard]] float variation(const ValueRange& range) const {
    return variation_[bin_of(range.greatest)] - variation_[bin_of(range.least)];
  }
  /// All bins below this one are clear.
  [[nodiscard]] int first_visible_bin() const { return first_visible_; }
  /// The least value of the least opacity, to stand in where a scan has none.
  [[nodiscard]] float clearest() const { return clearest_; }

 private:
  float scale_ = 1;
  float offset_ = 0;
  float unit_ = 1;
  float clearest_ = 0;
  int first_visible_ = bins;
  std::vector<Sums> sums_;
  std::vector<float> variation_;
};

}  // namespace octavo
