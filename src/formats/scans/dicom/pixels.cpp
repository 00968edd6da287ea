#include "formats/scans/dicom/pixels.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "formats/scans/stored_samples.h"
#include "io/binary.h"

namespace octavo::dicom {
namespace {

void unpack_bits(std::string_view bytes, std::size_t bit, std::span<std::byte> samples) {
  for (std::byte& sample : samples) {
    sample = static_cast<std::byte>(bytes[bit / 8] >> bit % 8 & 1);
    ++bit;
  }
}

/// The other bits may hold an overlay, or lack the sign.
template <class T>
void keep_stored_bits(const PixelLayout& layout, std::span<T> samples) {
  if constexpr (std::is_integral_v<T>) {
    const int above = layout.bits_allocated - 1 - layout.high_bit;
    const int unused = layout.bits_allocated - layout.bits_stored;
    if (unused == 0) return;
    for (T& sample : samples) sample = static_cast<T>(static_cast<T>(sample << above) >> unused);
  }
}

/// A mark that lies beyond the stored bits would be cut down to an ordinary value with them.
template <class T>
void clear_wide_padding(const PixelLayout& layout, std::span<T> samples) {
  if (layout.padding->x < std::ldexp(1, layout.bits_stored) || !std::is_unsigned_v<T>) return;
  std::ranges::replace_if(
      samples,
      [&](double sample) { return sample >= layout.padding->x && sample <= layout.padding->y; },
      T{0});
}

/// Some files name an ordinary value, such as water's, as their padding. So it counts only if it
/// fills a corner, or is brighter than all else.
template <class T>
void darken_padding(const Slice& slice, std::span<T> samples) {
  const glm::dvec2 range = *slice.layout.padding;
  const auto is_padding = [&](double sample) { return sample >= range.x && sample <= range.y; };
  T least = std::numeric_limits<T>::max();
  T greatest = std::numeric_limits<T>::lowest();
  for (const T sample : samples) {
    if (is_padding(sample)) continue;
    least = std::min(least, sample);
    greatest = std::max(greatest, sample);
  }
  const bool rising = slice.rescale.slope > 0;
  const bool below = range.y < static_cast<double>(least);
  const bool above = range.x > static_cast<double>(greatest);
  const bool already_dark = least > greatest ? (range.x <= 0) == rising : rising ? below : above;
  if (already_dark || !(below || above || is_padding(samples.front()))) return;
  // A narrow field of view may show no air, so the darkest pixel is not always dark enough.
  const bool signed_ct =
      std::is_signed_v<T> && sizeof(T) > 1 && slice.file->attributes.text(Tag::modality) == "CT";
  const auto air = static_cast<T>(signed_ct ? -1024 : 0);
  std::ranges::replace_if(samples, is_padding,
                          rising ? std::min(least, air) : std::max(least, greatest));
}

template <class T>
void unpack_colours(const Slice& slice, std::string_view bytes, std::endian order,
                    std::span<T> samples) {
  const PixelLayout& layout = slice.layout;
  const auto stored = [&](std::size_t i) {
    return number_from<T>(bytes.substr(i * sizeof(T)), order);
  };
  // JPEG 2000 undoes its own transforms, YBR_RCT and YBR_ICT. In other YBR, Y is the brightness.
  const bool has_luma =
      layout.photometric.starts_with("YBR") && !layout.photometric.ends_with("CT");
  const bool in_pairs = !slice.file->compressed && layout.photometric.ends_with("_422");
  const std::size_t to_next = layout.planar ? samples.size() : 1;
  for (std::size_t i = 0; i < samples.size(); ++i) {
    const std::size_t first = in_pairs ? 2 * i - i % 2 : layout.planar ? i : 3 * i;
    samples[i] = has_luma || in_pairs ? stored(first)
                                      : brightness(stored(first), stored(first + to_next),
                                                   stored(first + 2 * to_next));
  }
}

}  // namespace

void unpack_pixels(const Slice& slice, std::string_view bytes, std::span<std::byte> samples) {
  const PixelLayout& layout = slice.layout;
  if (layout.bits_allocated == 1 && !slice.file->compressed)
    return unpack_bits(bytes, slice.first_bit, samples);
  const std::endian order = slice.file->compressed ? std::endian::native : slice.file->byte_order;
  with_sample_type(layout.type, [&]<class T>(T) {
    const std::span typed = as_samples<T>(samples);
    if (layout.channels > 1) return unpack_colours(slice, bytes, order, typed);
    std::ranges::copy(bytes.substr(0, typed.size_bytes()), reinterpret_cast<char*>(typed.data()));
    if (order != std::endian::native) reverse_each<sizeof(T)>(samples);
    if (layout.padding) clear_wide_padding(layout, typed);
    keep_stored_bits(layout, typed);
    if (layout.padding && !slice.file->attributes.has(Tag::segmentation_type))
      darken_padding(slice, typed);
  });
}

}  // namespace octavo::dicom
