// The whole numbers that name the parts of a label map, or the colours of a voxel model.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "voxels/octree/location_code.h"
#include "voxels/volume/legend.h"

namespace octavo {

/// The voxels from `first` up to, but not including, `end`.
struct LabelRun {
  Morton first = 0;
  Morton end = 0;
  Label value = 0;

  bool operator==(const LabelRun&) const = default;
};

/// Adds a run that lies after all the others, joined to the last if it can be. Zero is dropped.
void append_run(std::vector<LabelRun>& runs, const LabelRun& run);

/// The colour of a label that has been given none. Near numbers get colours far apart.
Colour default_colour(Label value);

/// A label for each voxel of a grid. It is apart from any octree, and may cover more voxels than
/// one selects, so it outlasts a change of threshold.
class Labels {
 public:
  /// The runs are as append_run leaves them. Entry i of the palette is the colour of label i; if
  /// there is none, the names' colours make one.
  explicit Labels(std::vector<LabelRun> runs, std::vector<Colour> palette = {},
                  std::vector<LabelName> names = {}, std::vector<LabelRun> covered = {});

  /// Quick enough to call for each pixel.
  [[nodiscard]] Label value_at(Morton voxel) const {
    const std::size_t bucket = voxel >> bucket_shift_;
    if (bucket + 1 >= buckets_.size()) return 0;
    const auto run =
        std::ranges::upper_bound(runs_.begin() + buckets_[bucket],
                                 runs_.begin() + buckets_[bucket + 1], voxel, {}, &LabelRun::end);
    return run != runs_.end() && run->first <= voxel ? run->value : 0;
  }

  /// Opaque.
  [[nodiscard]] Colour colour_of(Label value) const;

  [[nodiscard]] std::span<const LabelRun> runs() const { return runs_; }
  [[nodiscard]] std::span<const Colour> palette() const { return palette_; }
  /// The labels that occur, in rising order.
  [[nodiscard]] std::span<const Label> values() const { return values_; }
  /// Every label that occurs or has been named, each once, in the order in which to list them.
  [[nodiscard]] std::span<const LabelName> names() const { return names_; }
  /// Where segments overlap, all but the one that value_at gives. They are sorted by their starts.
  [[nodiscard]] std::span<const LabelRun> covered() const { return covered_; }

  bool operator==(const Labels&) const = default;

 private:
  std::vector<LabelRun> runs_;
  std::vector<Colour> palette_;
  std::vector<Label> values_;
  std::vector<LabelName> names_;
  std::vector<LabelRun> covered_;
  /// For each stretch of 2^bucket_shift_ voxels, the first run that ends after its start.
  std::vector<std::uint32_t> buckets_;
  int bucket_shift_ = 0;
};

}  // namespace octavo
