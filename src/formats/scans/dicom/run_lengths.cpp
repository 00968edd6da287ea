#include "formats/scans/dicom/run_lengths.h"

#include "io/binary.h"

namespace octavo::dicom {
namespace {

constexpr std::size_t most_segments = 15;

/// Up to so many bytes of a segment.
std::string unpacked_segment(std::string_view picture, std::size_t segment, std::size_t wanted) {
  const std::string_view header = ByteCursor(picture).take(4 * (most_segments + 1));
  const auto entry = [&](std::size_t i) {
    return number_from<std::uint32_t>(header.substr(4 * i));
  };
  if (entry(0) > most_segments || segment >= entry(0)) throw Error("it is cut short");
  ByteCursor runs(picture.substr(0, segment + 1 < entry(0) ? entry(segment + 2) : picture.size()));
  runs.take(entry(segment + 1));
  std::string bytes;
  while (runs.rest().size() > 1 && bytes.size() < wanted) {
    const std::size_t count = runs.number<std::uint8_t>();
    if (count < 128) bytes += runs.take(std::min(count + 1, wanted - bytes.size()));
    if (count > 128)
      bytes.append(std::min(257 - count, wanted - bytes.size()), runs.number<char>());
  }
  return bytes;
}

/// Their one segment holds eight to a byte, or one.
std::string decode_bits(std::string_view picture, std::size_t pixels) {
  std::string bytes = unpacked_segment(picture, 0, pixels);
  if (bytes.size() == pixels) return bytes;
  if (bytes.size() * 8 < pixels) throw Error("it is cut short");
  std::string bits(pixels, '\0');
  for (std::size_t i = 0; i < pixels; ++i) bits[i] = static_cast<char>(bytes[i / 8] >> i % 8 & 1);
  return bits;
}

}  // namespace

std::string decode_run_lengths(std::string_view picture, const PixelLayout& layout) {
  const std::size_t pixels = layout.pixels();
  if (layout.bits_allocated == 1) return decode_bits(picture, pixels);
  const std::size_t size = sample_size(layout.type);
  const std::size_t segments = size * layout.channels;
  std::string samples(pixels * segments, '\0');
  for (std::size_t segment = 0; segment < segments; ++segment) {
    const std::string bytes = unpacked_segment(picture, segment, pixels);
    if (bytes.size() < pixels) throw Error("it is cut short");
    const std::size_t place =
        std::endian::native == std::endian::big ? segment : segment ^ (size - 1);
    for (std::size_t i = 0; i < pixels; ++i) samples[i * segments + place] = bytes[i];
  }
  return samples;
}

}  // namespace octavo::dicom
