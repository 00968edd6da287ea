// Compressed frames: JPEG, JPEG-LS, JPEG 2000 and RLE, decoded by GDCM.
#pragma once

#include "formats/scans/dicom/slice.h"

namespace octavo::dicom {

/// Throws Error if there is no codec for the slice, or its bytes cannot hold its pixels.
void check_codec(const Slice& slice);

std::size_t decoded_bytes(const PixelLayout& layout);

/// Interleaved samples in this machine's byte order; single bits take a byte each. On corrupt data
/// GDCM may abort instead of making this throw Error, so call it only through ChildWorkers.
std::string decode_frame(const Slice& slice);

}  // namespace octavo::dicom
