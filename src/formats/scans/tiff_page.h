#pragma once

#include <vector>

#include "formats/scans/picture.h"
#include "formats/scans/tiff_file.h"

namespace octavo {

/// How many pictures the samples of the current page's pixels make; those of a colour make one.
int channels_of_page(const TiffFile& file);

/// One channel of the page at which `file`, opened from `path`, now stands: a picture for each of
/// its slices. Throws Error if its pixels are of a kind that cannot be read, or are not all there.
std::vector<Picture> tiff_page(const Path& path, const TiffFile& file, int channel);

}  // namespace octavo
