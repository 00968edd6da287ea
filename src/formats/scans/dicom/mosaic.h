// Mosaics, in which Siemens and United Imaging tile all slices of a volume in one picture.
#pragma once

#include <vector>

#include "formats/scans/dicom/slice.h"

namespace octavo::dicom {

/// The slices in a mosaic; just the picture itself if it is none, or does not say how it is tiled.
std::vector<Slice> tiles_of(const Slice& picture);

}  // namespace octavo::dicom
