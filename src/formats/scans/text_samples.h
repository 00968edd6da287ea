// Samples that are spelt out as text, turned into the bytes that they stand for.
#pragma once

#include "io/byte_source.h"
#include "voxels/volume/volume.h"

namespace octavo {

/// Numbers between white space or commas. Reads must be of whole samples, and throw Error at a
/// word that is no number of this type.
std::unique_ptr<ByteSource> samples_from_text(std::unique_ptr<ByteSource> text, SampleType type);

/// Pairs of hexadecimal digits, with any white space.
std::unique_ptr<ByteSource> bytes_from_hex(std::unique_ptr<ByteSource> text);

}  // namespace octavo
