// JPEG files as slices.
#pragma once

#include "formats/scans/picture.h"
#include "io/byte_source.h"

namespace octavo {

bool is_jpeg(std::string_view start);

/// Reads and checks the header.
Picture jpeg_picture(const Path& path);

}  // namespace octavo
