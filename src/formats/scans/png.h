// PNG files as slices. Their samples are taken as stored, with no gamma and no transparency.
#pragma once

#include "formats/scans/picture.h"
#include "io/byte_source.h"

namespace octavo {

bool is_png(std::string_view start);

/// Reads and checks the header.
Picture png_picture(const Path& path);

}  // namespace octavo
