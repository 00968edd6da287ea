// Telling label maps from other scans, and gathering their labels.
#pragma once

#include <memory>
#include <unordered_set>

#include "core/job.h"
#include "voxels/octree/labels.h"
#include "voxels/volume/threshold.h"
#include "voxels/volume/volume.h"

namespace octavo {

/// Selects every label.
inline constexpr Threshold not_zero{1};

/// Takes a scan as it streams by, and stops work at the first sign that it is no label map. It is
/// one if its header says so, or if it has a few small whole numbers, in large constant patches.
class LabelFinder {
 public:
  static constexpr int slab_slices = 16;

  explicit LabelFinder(const ScanHeader& header) : header_(header) {}

  /// The next slices: a multiple of slab_slices, unless they are the last.
  void add(std::span<const std::byte> slices);
  /// Null if it is no label map.
  [[nodiscard]] std::shared_ptr<const Labels> finish(Job& job);

 private:
  template <class T>
  void add_block(const T* samples, const glm::ivec3& corner);
  void add_run(Morton first, Morton end, double sample);
  [[nodiscard]] double patch_share() const;

  ScanHeader header_;
  int next_slice_ = 0;
  bool possible_ = true;
  std::vector<LabelRun> runs_;
  std::unordered_set<Label> values_;
  /// Voxels that are not 0, and those of them that equal the next along both x and y.
  std::uint64_t filled_ = 0;
  std::uint64_t in_patches_ = 0;
};

std::shared_ptr<const Labels> find_labels(const Volume& scan, Job& job);

}  // namespace octavo
