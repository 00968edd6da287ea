// From voxels to a file, in the format that its extension names.
#pragma once

#include "core/job.h"
#include "io/byte_source.h"
#include "voxels/octree/labels.h"
#include "voxels/octree/octree.h"
#include "voxels/volume/volume.h"

namespace octavo {

/// Whether the name ends in .seg.nrrd or .dcm, in any letter case. These formats hold segments.
bool is_segment_output(const Path& path);
/// The same, or .loct, .nii, .nii.gz, .nrrd or .vox.
bool is_voxel_output(const Path& path);

/// Writes the black voxels, with their labels unless `labels` is null. The file appears whole or
/// not at all. Throws Error, beginning with the path; UsageError unless is_voxel_output(path). Only
/// DICOM uses `source`.
void save_voxels(const Path& path, const Octree& octree, const Labels* labels, Job& job,
                 const Provenance* source = nullptr);

}  // namespace octavo
