// Writing pictures.
#pragma once

#include "core/image.h"
#include "io/byte_source.h"

namespace octavo {

/// With an alpha channel only if some pixel is not opaque.
void write_png(const Path& path, const Image& image);
std::string png_bytes(const Image& image);

/// One channel, bottom row first.
void write_pfm(const Path& path, const Raster<float>& values);

}  // namespace octavo
