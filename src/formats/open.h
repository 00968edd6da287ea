// From a file's name to its voxels.
#pragma once

#include <memory>
#include <optional>

#include "formats/read_options.h"
#include "io/byte_source.h"
#include "voxels/octree/labels.h"
#include "voxels/octree/octree.h"

namespace octavo {

struct Voxels {
  Octree octree;
  /// The scan that they were chosen from, if it was kept.
  std::shared_ptr<const Volume> scan;
  /// Absent if the file holds voxels and no scan, as .loct, .vox and binvox files do.
  std::optional<Threshold> threshold;
  double read_ms = 0;
  double build_ms = 0;
  /// On the octree's grid; null if there are none.
  std::shared_ptr<const Labels> labels = nullptr;
  /// How many of the file's voxels make one of these, along each side.
  int reduction = 1;
};

enum class KeepScan {
  no,
  yes,
  /// A scan too big for memory is reduced by a whole factor as it is read, with a warning.
  reduced_if_needed,
};

/// Reads a scan, or makes one if the path is "phantom" or "phantom:SIZE" and no such file exists.
/// A scan that is not kept is streamed, if the threshold is given. Throws Error, beginning with
/// the path, if the file cannot be read or the threshold selects nothing; that is a SeveralSeries
/// if the user must choose one.
Voxels open_voxels(const Path& path, const ReadOptions& options, KeepScan keep, Job& job);

}  // namespace octavo
