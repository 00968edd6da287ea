// Compressed frames: RLE, and the JPEG family, which GDCM decodes in helper programs. See
// decoder/request.h.
#pragma once

#include "formats/scans/dicom/slice.h"

namespace octavo::dicom {

/// Throws Error if there is no codec for the slice, or its bytes cannot hold its pixels.
void check_codec(const Slice& slice);

/// Such a frame needs no helper. Its samples come as FrameDecoder's do.
bool is_run_length_coded(const Slice& slice);
std::string read_run_length_frame(const Slice& slice);

/// Decodes the slices' frames, a little ahead of the reader, with one helper for each thread.
class FrameDecoder {
 public:
  /// They have passed check_codec, and must outlive this.
  explicit FrameDecoder(std::vector<const Slice*> slices);
  ~FrameDecoder();
  FrameDecoder(const FrameDecoder&) = delete;
  FrameDecoder& operator=(const FrameDecoder&) = delete;

  /// Interleaved samples in this machine's byte order; single bits take a byte each. Throws Error
  /// if the frame is corrupt.
  std::string next(Job& job);

 private:
  class Helper;

  std::vector<const Slice*> slices_;
  std::vector<std::unique_ptr<Helper>> helpers_;
  std::size_t next_ = 0;
};

}  // namespace octavo::dicom
