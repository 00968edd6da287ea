// binvox: a text header, then the cells of a box in runs.
#pragma once

#include "formats/read_options.h"
#include "formats/voxels/stored_voxels.h"
#include "io/byte_source.h"

namespace octavo {

bool is_binvox(std::string_view start);

/// The file's cells run along y, then z, then x, and so do the grid's columns, rows and slices.
StoredVoxels read_binvox(const Path& path, const ReadOptions& options, Job& job);

}  // namespace octavo
