#pragma once

#include "formats/scans/dicom/slice.h"

namespace octavo::dicom {

/// Turns a frame's bytes, as stored or as decoded, into one sample of the layout's type for each
/// pixel: in this machine's byte order, without the unused bits, and as brightness if a colour.
/// Padding becomes at least as dark as the darkest pixel.
void unpack_pixels(const Slice& slice, std::string_view bytes, std::span<std::byte> samples);

}  // namespace octavo::dicom
