// Scans written as they stream by. The files hold the grid, the samples and the names of labels,
// and nothing else.
#pragma once

#include "io/byte_source.h"
#include "voxels/volume/volume.h"

namespace octavo {

/// NIfTI-1, or NIfTI-2 if a side is too long for that; gzipped if the name ends in .gz. The job is
/// warned of a sheared grid, which many programs refuse in this format.
void write_nifti(const Path& path, const ScanStream& scan, Job& job);

/// With the samples attached and gzipped. NRRD has no rescale, so the scan must need none.
void write_nrrd(const Path& path, const ScanStream& scan, Job& job);

/// The same for a stream that gives `layers` samples for each voxel. `pairs` are lines of the form
/// key:=value.
void write_layered_nrrd(const Path& path, const ScanStream& scan, int layers,
                        std::string_view pairs, Job& job);

}  // namespace octavo
