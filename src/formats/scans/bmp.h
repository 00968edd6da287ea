// Windows bitmaps as slices.
#pragma once

#include "formats/scans/picture.h"
#include "io/byte_source.h"

namespace octavo {

bool is_bmp(std::string_view start);

/// Reads and checks the header.
Picture bmp_picture(const Path& path);

}  // namespace octavo
