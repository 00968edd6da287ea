// From a file's name to its voxels.
#pragma once

#include <memory>

#include "formats/byte_source.h"
#include "formats/read_options.h"
#include "octree/octree.h"

namespace octavo {

struct Voxels {
  Octree octree;
  /// The scan that they were chosen from, if it was kept.
  std::shared_ptr<const Volume> scan;
  Threshold threshold;
  double read_ms = 0;
  double build_ms = 0;
};

enum class KeepScan { no, yes };

/// Reads a scan, or makes one if the path is "phantom" or "phantom:SIZE" and no such file exists.
/// A scan that is not kept is streamed, if the threshold is given. Throws Error, beginning with
/// the path, if the file cannot be read or the threshold selects nothing.
Voxels open_voxels(const Path& path, const ReadOptions& options, KeepScan keep, Job& job);

}  // namespace octavo
