// MetaImage: .mha with its samples attached, or .mhd with them in other files.
#pragma once

#include <string_view>

#include "formats/read_options.h"
#include "io/byte_source.h"

namespace octavo {

bool is_metaimage(std::string_view start);

/// None if the samples are attached. Throws Error.
std::vector<Path> metaimage_data_files(const Path& header);

ScanStream open_metaimage(const Path& path, const ReadOptions& options, Job& job);

}  // namespace octavo
