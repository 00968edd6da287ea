// Reading any file of segments for a scan.
#pragma once

#include "core/job.h"
#include "io/byte_source.h"
#include "voxels/octree/labels.h"
#include "voxels/octree/octree.h"
#include "voxels/volume/volume.h"

namespace octavo {

struct ImportedSegments {
  Octree octree;
  std::shared_ptr<const Labels> labels;
};

/// They come on the scan's grid if that needs no resampling, and otherwise on their own. A mask is
/// one segment. Throws Error, beginning with the path.
ImportedSegments import_segments(const Path& path, const ScanHeader& scan, Job& job);

/// Throws Error if none of the voxels lie within the scan's grid, and warns if some do not.
void check_lies_in(const Octree& voxels, const Grid& scan, Job& job);

}  // namespace octavo
