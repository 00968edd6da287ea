// NRRD, with attached or detached samples in any encoding.
#pragma once

#include <string_view>

#include "formats/read_options.h"
#include "io/byte_source.h"

namespace octavo {

bool is_nrrd(std::string_view start);

ScanStream open_nrrd(const Path& path, const ReadOptions& options, Job& job);

}  // namespace octavo
