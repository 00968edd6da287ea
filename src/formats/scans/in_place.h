// Reading any part of a scan where it lies, with no pyramid. A coarser level picks every second,
// fourth or eighth voxel, and so on.
#pragma once

#include <bit>

#include "io/byte_source.h"
#include "voxels/volume/volume.h"

namespace octavo {

/// Where a slice's samples lie, uncompressed and one row after another.
struct StoredSlice {
  Path file;
  std::uint64_t offset = 0;
  std::endian byte_order = std::endian::little;
};

/// Fills the span with whole slices from `first` on, in parallel.
void read_stored_slices(const ScanHeader& header, const std::function<StoredSlice(int z)>& locate,
                        int first, std::span<std::byte> slices);

/// Only the rows that are wanted are read.
std::vector<ChunkedLevel> levels_in_files(const ScanHeader& header,
                                          const std::function<StoredSlice(int z)>& locate);

/// For slices that must be decoded whole. Any thread may call `decode`.
std::vector<ChunkedLevel> levels_by_slice(
    const ScanHeader& header, const std::function<void(int z, std::span<std::byte>)>& decode);

}  // namespace octavo
