#pragma once

#include "io/byte_source.h"
#include "voxels/volume/volume.h"

namespace octavo {

/// Whether the name ends in .zarr.
bool is_pyramid_output(const Path& path);

/// The most that a scan's pyramid takes, if its values cannot be compressed at all.
double most_pyramid_bytes(const ScanHeader& header);

/// Writes a scan's values as OME-Zarr 0.4, reading them once and holding just a layer of chunks.
/// Each level halves the last: by means, or by majority if the header says that they are labels.
/// The store appears whole or not at all, and replaces nothing but another store. `open` starts the
/// scan from its first slice.
void write_pyramid(const Path& path, const std::function<ScanStream()>& open, Job& job);

}  // namespace octavo
