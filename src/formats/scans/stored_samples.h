// The samples behind a header, as NIfTI, NRRD and their like store them.
#pragma once

#include <bit>
#include <cmath>
#include <vector>

#include "core/job.h"
#include "io/byte_source.h"
#include "voxels/volume/volume.h"

namespace octavo {

enum class Encoding { raw, deflate, bzip2, text, hex };

/// Where the samples are. They run through channels, then the grid's voxels, then frames.
struct StoredSamples {
  /// Each holds an equal share.
  std::vector<Path> files;
  /// Whether messages should name the files, as they are not the one that the user gave.
  bool detached = false;
  Encoding encoding = Encoding::raw;
  std::endian byte_order = std::endian::little;

  /// What is passed over in each file, in this order.
  std::uint64_t skipped_file_bytes = 0;
  std::uint64_t skipped_lines = 0;
  std::uint64_t skipped_decoded_bytes = 0;
  /// In place of skipped_decoded_bytes: the samples are the last bytes of each file, once unpacked.
  bool at_end = false;
  /// Whether data after the samples needs no warning.
  bool may_have_more = false;

  int channels = 1;
  /// The one to keep, unless the channels are a colour, of which the brightness is kept.
  int channel = 0;
  bool colour = false;
  std::uint64_t frames = 1;
  std::uint64_t frame = 0;
};

/// Throws Error at once if the files cannot hold what the header claims; the stream throws later
/// if they do not. The job gets warnings, and must outlive the stream.
ScanStream stream_samples(const ScanHeader& header, const StoredSamples& stored, Job& job);

/// Sets `channel` and `frame` from the user's choice, which counts through both. Throws Error.
void choose_frame(int frame, StoredSamples& stored);

/// Throws Error unless `frame`, counted from 0, is one of `frames`.
void check_frame(std::uint64_t frame, std::uint64_t frames);

/// The one value that stands for a colour.
template <class T>
T brightness(T red, T green, T blue) {
  if (red == green && green == blue) return red;
  const double luma = 0.299 * static_cast<double>(red) + 0.587 * static_cast<double>(green) +
                      0.114 * static_cast<double>(blue);
  return static_cast<T>(std::is_integral_v<T> ? std::round(luma) : luma);
}

}  // namespace octavo
