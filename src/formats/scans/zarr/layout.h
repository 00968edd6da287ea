// How an array is cut into chunks and stored, whichever version of Zarr says so.
#pragma once

#include <bit>

#include "formats/scans/zarr/codecs.h"
#include "formats/scans/zarr/metadata.h"
#include "voxels/volume/volume.h"

namespace octavo::zarr {

/// A length or a place along each of an array's axes.
using Shape = std::vector<std::int64_t>;

/// A file that holds many chunks, with an index of where they lie.
struct Sharding {
  /// Along each axis.
  Shape chunks;
  std::vector<Codec> index_codecs;
  std::endian index_byte_order = std::endian::little;
  bool index_at_end = true;
};

struct Layout {
  Shape shape;
  Shape chunk_shape;
  SampleType type = SampleType::u8;
  std::endian byte_order = std::endian::little;
  /// The axes as a chunk stores them, the slowest first.
  std::vector<std::size_t> order;
  std::vector<Codec> codecs;
  /// The sample of chunks that have no file, in this machine's byte order.
  std::array<std::byte, 8> fill{};
  /// A file's name is its place, with the separator between the numbers, after the prefix.
  std::string prefix;
  char separator = '.';
  std::optional<Sharding> sharding;
};

/// In a double, since wrong metadata can overflow any integer.
double product_of(const Shape& shape);

/// Throws Error if the array is stored in a way that cannot be read, or its sizes are absurd.
Layout layout_of(const Node& array);

/// As version 2 spells it, such as "<u2".
std::string numpy_name(SampleType type);

}  // namespace octavo::zarr
