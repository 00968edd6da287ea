// Reading and comparing pictures.
#pragma once

#include "core/geometry.h"
#include "core/image.h"
#include "io/byte_source.h"

namespace octavo::test {

/// Empty if the file is no PNG.
Image read_png(const Path& path);

/// A rectangle of the image, with each square of `factor` pixels a side averaged into one.
Image reduced_part(const Image& image, const glm::ivec2& corner, const glm::ivec2& size,
                   int factor);

/// The share of pixels in which a channel differs by more than `slack`; 1 if the sizes differ.
double differing_share(const Image& one, const Image& other, int slack = 6);

}  // namespace octavo::test
