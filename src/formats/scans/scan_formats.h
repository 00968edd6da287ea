// The tables of formats, which are told apart by content.
#pragma once

#include "formats/read_options.h"
#include "formats/voxels/stored_voxels.h"
#include "io/byte_source.h"

namespace octavo {

/// Reads and checks the header of a file, or those in a folder. Errors name the cause but not the
/// path. The job gets warnings, and must outlive the stream.
ScanStream open_scan(const Path& path, const ReadOptions& options, Job& job);

/// Whether something is there, which is not one of the files of voxels below.
bool holds_a_scan(const Path& path);

/// The voxels of a .loct, .vox or binvox file; nothing if the path names anything else.
std::optional<StoredVoxels> read_stored_voxels(const Path& path, const ReadOptions& options,
                                               Job& job);

}  // namespace octavo
