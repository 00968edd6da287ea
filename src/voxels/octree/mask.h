// From an octree back to a scan.
#pragma once

#include "voxels/octree/labels.h"
#include "voxels/octree/octree.h"
#include "voxels/volume/volume.h"

namespace octavo {

/// The label of each black voxel, or 1 if it has none, and 0 elsewhere, in the least unsigned type
/// that holds them. Only 16 slices are in memory at a time. `labels` may be null; it and the octree
/// must outlive the stream.
ScanStream mask_of(const Octree& octree, const Labels* labels);

}  // namespace octavo
