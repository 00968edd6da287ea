// DICOM RT Structure Sets (PS3.3, C.8.8.6): regions, drawn as contours on the slices of a scan.
#pragma once

#include "io/byte_source.h"
#include "voxels/octree/label_tools.h"
#include "voxels/volume/volume.h"

namespace octavo {

bool is_structure_set(const Path& path);

/// A region holds the voxels of the scan whose centres lie within an odd number of its closed
/// contours on their slice. Throws Error if the file is damaged, or no contour fits a slice.
std::vector<Segment> read_structure_set(const Path& path, const ScanHeader& scan, Job& job);

}  // namespace octavo
