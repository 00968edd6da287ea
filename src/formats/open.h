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
  /// The scan that they were chosen from, if it was kept. If that is an overview, they lie on its
  /// grid unless they have labels.
  std::shared_ptr<const Volume> scan;
  /// Absent if the file holds voxels and no scan, as .loct, .vox and binvox files do.
  std::optional<Threshold> threshold;
  double read_ms = 0;
  double build_ms = 0;
  /// On the octree's grid; null if there are none.
  std::shared_ptr<const Labels> labels = nullptr;
};

/// With the labels, if it is a label map. Without a threshold, one is chosen from the values.
Voxels voxels_of_scan(const Volume& scan, std::optional<Threshold> threshold, Job& job);

enum class KeepScan {
  no,
  yes,
  /// A scan that is too large for the budget stays in its files, and an overview stands for it.
  or_paged,
};

/// Reads a scan, or makes one if the path is "phantom" or "phantom:SIZE" and no such file exists.
/// A scan that is not kept is streamed if the threshold is given, or paged if that reads less.
/// Throws Error, beginning with the path, if the file cannot be read or the threshold selects
/// nothing; that is a SeveralSeries if the user must choose one.
Voxels open_voxels(const Path& path, const ReadOptions& options, KeepScan keep, Job& job);

/// Writes a file's values as a pyramid, without ever holding them all. See write_pyramid.
void convert_to_pyramid(const Path& input, const ReadOptions& options, const Path& output,
                        Job& job);

}  // namespace octavo
