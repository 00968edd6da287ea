// Bare samples, whose size and type the user gives.
#pragma once

#include "formats/read_options.h"
#include "io/byte_source.h"

namespace octavo {

/// The options must have a raw layout. The file may be gzipped.
ScanStream open_raw(const Path& path, const ReadOptions& options, Job& job);

}  // namespace octavo
