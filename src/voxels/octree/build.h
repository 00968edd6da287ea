// From a scan to the octree of the voxels within a threshold.
#pragma once

#include "core/job.h"
#include "voxels/octree/octree.h"
#include "voxels/volume/threshold.h"
#include "voxels/volume/volume.h"

namespace octavo {

/// Throws Error if the octree would have more than max_nodes.
Octree build_octree(const Volume& volume, const Threshold& threshold, Job& job);

/// The same from a stream, with only one slab of 16 slices in memory at a time.
Octree build_octree(const ScanStream& stream, const Threshold& threshold, Job& job);

}  // namespace octavo
