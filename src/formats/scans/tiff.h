// TIFF and BigTIFF files as slices, with the layouts that ImageJ and OME describe.
#pragma once

#include "formats/scans/picture_stack.h"

namespace octavo {

bool is_tiff(std::string_view start);

/// Reads and checks the headers of the pages. Channels and time points both count as frames.
Pictures tiff_pictures(const Path& path, int frame, Job& job);

}  // namespace octavo
