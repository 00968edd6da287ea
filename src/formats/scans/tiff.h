// TIFF and BigTIFF files as slices, with the layouts that ImageJ, OME and tifffile describe.
#pragma once

#include <optional>

#include "formats/scans/picture.h"
#include "io/byte_source.h"

namespace octavo {

bool is_tiff(std::string_view start);

struct TiffChoice {
  /// Counts through a pixel's samples, then channels and time points, then images.
  int frame = 0;
  /// Millimetres in the file's unit of length, in place of what it says.
  std::optional<double> unit;
  /// Whether its folder was opened, so that the files that it names beside it are read too.
  bool with_others = false;
};

/// Reads and checks the headers of the pages.
Pictures tiff_pictures(const Path& path, const TiffChoice& choice, Job& job);

}  // namespace octavo
