#pragma once

#include "formats/scans/picture_stack.h"
#include "formats/scans/tiff_file.h"

namespace octavo {

/// The page at which `file`, opened from `path`, now stands. Throws Error if its pixels are of a
/// kind that cannot be read, or are not all in the file.
Picture tiff_page(const Path& path, const TiffFile& file);

}  // namespace octavo
