// DICOM's RLE. A header lists segments, each of which holds one byte of one channel of every pixel,
// the highest byte first, packed as runs and literals. GDCM has none for single bits, and some of
// its versions refuse sound frames.
#pragma once

#include "formats/scans/dicom/slice.h"

namespace octavo::dicom {

/// Interleaved samples in this machine's byte order; single bits take a byte each. Throws Error.
std::string decode_run_lengths(std::string_view picture, const PixelLayout& layout);

}  // namespace octavo::dicom
