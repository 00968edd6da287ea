// Telling label maps from other scans, and gathering their labels.
#pragma once

#include <memory>
#include <unordered_map>

#include "core/job.h"
#include "voxels/octree/labels.h"
#include "voxels/volume/threshold.h"
#include "voxels/volume/volume.h"

namespace octavo {

/// Selects every label.
inline constexpr Threshold not_zero{1};

/// What a scan's values stand for.
enum class Meaning {
  /// Amounts, between any two of which others lie.
  measures,
  /// Regions, but too few or too oddly numbered to be labels: a mask of 0 and 255, say.
  regions,
  labels,
};

/// Takes a scan as it streams by, and stops work at the first sign that it is no label map. It is
/// one if its header says so, or if it has whole numbers in constant patches.
class LabelFinder {
 public:
  static constexpr int slab_slices = 16;
  /// They take 24 bytes each.
  static constexpr std::size_t usual_max_runs = std::size_t{1} << 24;

  /// Past `max_runs` it still judges the scan, but gives no labels.
  explicit LabelFinder(const ScanHeader& header, std::size_t max_runs = usual_max_runs)
      : header_(header), max_runs_(max_runs) {}

  /// The next slices: a multiple of slab_slices, unless they are the last.
  void add(std::span<const std::byte> slices);
  /// All of them, or as many as it takes to rule labels out.
  void add_all(const Volume& scan, Job& job);
  void add_all(const ScanStream& scan, Job& job);

  /// Of the slices so far.
  [[nodiscard]] Meaning meaning() const;
  /// Whether it is not taken for labels, although its values do lie in patches.
  [[nodiscard]] bool is_doubtful() const;
  /// Null if it is no label map, or with a warning if it has too many runs.
  [[nodiscard]] std::shared_ptr<const Labels> finish(Job& job);

 private:
  /// Some voxels that are not 0: how many, how many of them equal the next along both x and y, and
  /// the box round them.
  struct Tally {
    std::uint64_t voxels = 0;
    std::uint64_t in_patches = 0;
    glm::ivec3 least{max_grid_side};
    glm::ivec3 greatest{0};

    void add(const glm::ivec3& corner, int side, bool in_patch);
    [[nodiscard]] double patch_share() const;
    [[nodiscard]] bool is_compact() const;
  };

  template <class T>
  void add_block(const T* samples, const glm::ivec3& corner);
  void add_cube(Morton first, const glm::ivec3& corner, int side, double sample, bool in_patch);
  template <class Test>
  [[nodiscard]] bool most_values(Test test) const;

  ScanHeader header_;
  std::size_t max_runs_;
  int next_slice_ = 0;
  bool possible_ = true;
  bool too_many_runs_ = false;
  std::vector<LabelRun> runs_;
  std::unordered_map<Label, Tally> values_;
  Tally filled_;
};

std::shared_ptr<const Labels> find_labels(const Volume& scan, Job& job);

/// Whether its values only name regions, so that none lies between two of them: it is a label map,
/// or has just a handful of values, as a mask does.
bool is_stepped(const Volume& scan, Job& job);

}  // namespace octavo
