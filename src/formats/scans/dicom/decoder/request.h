// Compressed frames are decoded by GDCM, which may abort or hang on corrupt data. So it runs in a
// program of its own, octavo-dicom. That takes requests on its input, each followed by its picture,
// and answers each with the samples. It ends at the first that it cannot decode.
#pragma once

#include <array>
#include <cstdint>

namespace octavo::dicom {

struct DecodeRequest {
  /// These two end with a zero.
  std::array<char, 64> transfer_syntax{};
  std::array<char, 32> photometric{};
  int columns = 0;
  int rows = 0;
  int channels = 1;
  int bits_allocated = 16;
  int bits_stored = 16;
  int high_bit = 15;
  int is_signed = 0;
  std::uint32_t picture_bytes = 0;

  [[nodiscard]] std::size_t answer_bytes() const {
    return std::size_t{1} * columns * rows * channels * (bits_allocated / 8);
  }
};

}  // namespace octavo::dicom
