// MagicaVoxel's .vox: models of up to 256 cells a side, placed by a scene graph.
#pragma once

#include "formats/read_options.h"
#include "formats/voxels/stored_voxels.h"
#include "io/byte_source.h"

namespace octavo {

bool is_vox(std::string_view start);

/// The visible cells, a millimetre each, labelled with their numbers in the palette.
StoredVoxels read_vox(const Path& path, const ReadOptions& options, Job& job);

/// Turns the grid's axes to the nearest of the patient's, so that nothing comes out mirrored.
/// `labels` may be null.
void write_vox(const Path& path, const Octree& octree, const Labels* labels, Job& job);

}  // namespace octavo
