// .loct, the stored octree. docs/loct.md specifies it.
#pragma once

#include "formats/read_options.h"
#include "formats/voxels/stored_voxels.h"
#include "io/byte_source.h"

namespace octavo {

bool is_loct(std::string_view start);

/// Safe on any input.
StoredVoxels read_loct(const Path& path, const ReadOptions& options, Job& job);

/// Keeps the labels of black voxels only. `labels` may be null.
void write_loct(const Path& path, const Octree& octree, const Labels* labels, Job& job);

}  // namespace octavo
