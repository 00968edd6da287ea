// The samples behind a header, as NIfTI, NRRD and their like store them.
#pragma once

#include <bit>
#include <vector>

#include "core/job.h"
#include "formats/byte_source.h"
#include "volume/volume.h"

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
  /// In place of skipped_decoded_bytes: the raw samples are the last bytes of each file.
  bool at_end = false;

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

/// Throws Error unless `frame`, counted from 0, is one of `frames`.
void check_frame(std::uint64_t frame, std::uint64_t frames);

}  // namespace octavo
