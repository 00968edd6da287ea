// From voxels to a file, in the format that its extension names.
#pragma once

#include "core/job.h"
#include "io/byte_source.h"
#include "voxels/octree/labels.h"
#include "voxels/octree/octree.h"

namespace octavo {

/// Whether the name ends in .loct, .nii, .nii.gz, .nrrd or .vox, in any letter case.
bool is_voxel_output(const Path& path);

/// Writes the black voxels, with their labels unless `labels` is null. The file appears whole or
/// not at all. Throws Error, beginning with the path; UsageError unless is_voxel_output(path).
void save_voxels(const Path& path, const Octree& octree, const Labels* labels, Job& job);

}  // namespace octavo
