// The table of scan formats, which are told apart by content.
#pragma once

#include "formats/byte_source.h"
#include "formats/read_options.h"

namespace octavo {

/// Reads and checks the header. Errors name the cause but not the path. The job gets warnings,
/// and must outlive the stream.
ScanStream open_scan(const Path& path, const ReadOptions& options, Job& job);

}  // namespace octavo
