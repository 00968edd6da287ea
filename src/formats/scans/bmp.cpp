// A bitmap is a header, a palette or three colour masks, and rows padded to four bytes, most often
// from the bottom up. It is read here, since stb_image fills out a short file with zeros, lacks
// run-length coding and hides a palette's numbers.
#include "formats/scans/bmp.h"

#include <array>
#include <bit>
#include <cstdlib>
#include <numeric>

#include "core/error.h"
#include "formats/scans/stored_samples.h"
#include "io/binary.h"

namespace octavo {
namespace {

constexpr std::size_t bmp_file_header_bytes = 14;
constexpr std::size_t max_bmp_header_bytes = 2048;

[[noreturn]] void refuse_bmp() {
  throw Error("the BMP file is truncated or corrupt; copy it again");
}

enum class BmpCoding : std::uint32_t { plain, byte_runs, nibble_runs, masked };

struct Bitmap {
  glm::i64vec2 size{0};
  bool top_down = false;
  int bits = 0;
  BmpCoding coding = BmpCoding::plain;
  std::uint32_t pixels_at = 0;
  /// Of red, green and blue, in a pixel of more than 8 bits.
  std::array<std::uint32_t, 3> masks{0xFF0000, 0xFF00, 0xFF};
  /// The value of each smaller pixel.
  std::array<std::uint8_t, 256> values{};

  [[nodiscard]] bool in_runs() const {
    return coding == BmpCoding::byte_runs || coding == BmpCoding::nibble_runs;
  }
  [[nodiscard]] std::uint64_t row_bytes() const { return (size.x * bits + 31) / 32 * 4; }
  /// Where a stored row begins among the samples.
  [[nodiscard]] std::int64_t row_start(std::int64_t y) const {
    return (top_down ? y : size.y - 1 - y) * size.x;
  }
};

/// As in PNG, a grey palette gives its greys, and one with colours in it gives its numbers.
void read_palette(std::string_view entries, std::size_t entry_bytes, Bitmap& bitmap) {
  std::iota(bitmap.values.begin(), bitmap.values.end(), 0);
  std::array<std::uint8_t, 256> greys = bitmap.values;
  for (std::size_t i = 0; i < std::min(entries.size() / entry_bytes, greys.size()); ++i) {
    const std::string_view entry = entries.substr(i * entry_bytes);
    if (entry[0] != entry[1] || entry[1] != entry[2]) return;
    greys[i] = entry[0];
  }
  bitmap.values = greys;
}

void check_coding(const Bitmap& bitmap) {
  const int bits = bitmap.bits;
  const bool plain = bitmap.coding == BmpCoding::plain &&
                     (bits == 24 || (bits <= 32 && std::has_single_bit(unsigned(bits))));
  if (plain || (bitmap.coding == BmpCoding::byte_runs && bits == 8) ||
      (bitmap.coding == BmpCoding::nibble_runs && bits == 4) ||
      (bitmap.coding == BmpCoding::masked && (bits == 16 || bits == 32))) {
    return;
  }
  throw Error("its {}-bit pixels of compression {} cannot be read; save it uncompressed", bits,
              static_cast<std::uint32_t>(bitmap.coding));
}

Bitmap read_bitmap_header(std::string_view start) {
  if (!is_bmp(start)) refuse_bmp();
  const auto number = [&]<class T>(std::size_t at, T) {
    if (at + sizeof(T) > start.size()) refuse_bmp();
    return number_from<T>(start.substr(at));
  };
  constexpr std::uint16_t half = 0;
  const bool from_os2 = number(14, 0U) == 12;
  Bitmap bitmap;
  bitmap.pixels_at = number(10, 0U);
  const std::int64_t height = from_os2 ? number(20, half) : number(22, 0);
  bitmap.size = {from_os2 ? number(18, half) : number(18, 0), std::abs(height)};
  bitmap.top_down = height < 0;
  bitmap.bits = number(from_os2 ? 24 : 28, half);
  if (!from_os2) bitmap.coding = static_cast<BmpCoding>(number(30, 0U));
  check_coding(bitmap);
  checked_grid({bitmap.size, 1}, glm::dmat4(1));
  if (bitmap.bits == 16) bitmap.masks = {0x7C00, 0x3E0, 0x1F};
  if (bitmap.coding == BmpCoding::masked)
    bitmap.masks = {number(54, 0U), number(58, 0U), number(62, 0U)};
  const std::size_t palette_at = bmp_file_header_bytes + number(14, 0U);
  if (palette_at > std::min<std::size_t>(bitmap.pixels_at, start.size())) refuse_bmp();
  if (bitmap.bits > 8) return bitmap;
  const std::size_t entry_bytes = from_os2 ? 3 : 4;
  const std::size_t used = from_os2 || number(46, 0U) == 0 ? 1U << bitmap.bits : number(46, 0U);
  read_palette(
      start.substr(palette_at, std::min(bitmap.pixels_at - palette_at, used * entry_bytes)),
      entry_bytes, bitmap);
  return bitmap;
}

/// Pixel x of a row. Those smaller than a byte are packed, high bits first.
std::uint8_t bitmap_value(const Bitmap& bitmap, std::string_view row, std::int64_t x) {
  const std::int64_t bit = x * bitmap.bits;
  if (bitmap.bits <= 8) {
    const auto byte = static_cast<std::uint8_t>(row[bit / 8]);
    return bitmap.values[byte >> (8 - bitmap.bits - bit % 8) & ((1 << bitmap.bits) - 1)];
  }
  const auto pixel = number_from<std::uint32_t>(row.substr(bit / 8, bitmap.bits / 8));
  const auto part = [&](std::uint64_t mask) {
    return static_cast<std::uint8_t>(mask == 0 ? 0 : ((pixel & mask) * 255 + mask / 2) / mask);
  };
  return brightness(part(bitmap.masks[0]), part(bitmap.masks[1]), part(bitmap.masks[2]));
}

/// Each pair of bytes is a count and a pixel to repeat. After a count of zero, the second byte
/// ends the row (0) or the picture (1), leaps (2), or counts pixels that follow as they are.
void decode_bitmap_runs(const Bitmap& bitmap, ByteCursor runs, std::span<std::uint8_t> samples) {
  std::ranges::fill(samples, bitmap.values[0]);
  glm::i64vec2 at(0);
  const auto put = [&](std::string_view pixels, int count) {
    if (at.y >= bitmap.size.y) refuse_bmp();
    const auto period = std::ssize(pixels) * 8 / bitmap.bits;
    for (int i = 0; i < count && at.x < bitmap.size.x; ++i)
      samples[bitmap.row_start(at.y) + at.x++] = bitmap_value(bitmap, pixels, i % period);
  };
  while (true) {
    const int count = runs.number<std::uint8_t>();
    const std::string_view second = runs.take(1);
    const int code = static_cast<std::uint8_t>(second[0]);
    if (count > 0) {
      put(second, count);
    } else if (code == 0) {
      at = {0, at.y + 1};
    } else if (code == 1) {
      return;
    } else if (code == 2) {
      at.x += runs.number<std::uint8_t>();
      at.y += runs.number<std::uint8_t>();
    } else {
      put(runs.take((code * bitmap.bits + 15) / 16 * 2), code);
    }
  }
}

void decode_bitmap(const Path& path, const Bitmap& bitmap, std::span<std::uint8_t> samples) {
  const std::unique_ptr<ByteSource> source = open_file(path);
  source->skip(bitmap.pixels_at);
  if (bitmap.in_runs())
    return decode_bitmap_runs(bitmap, ByteCursor(read_all(*source, 4 * samples.size() + 1024)),
                              samples);
  for (std::int64_t y = 0; y < bitmap.size.y; ++y) {
    const std::string row = source->read_text(bitmap.row_bytes());
    if (row.size() < bitmap.row_bytes()) refuse_bmp();
    for (std::int64_t x = 0; x < bitmap.size.x; ++x)
      samples[bitmap.row_start(y) + x] = bitmap_value(bitmap, row, x);
  }
}

}  // namespace

bool is_bmp(std::string_view start) {
  if (!start.starts_with("BM") || start.size() < bmp_file_header_bytes + 4) return false;
  const auto header_bytes = number_from<std::uint32_t>(start.substr(bmp_file_header_bytes));
  return header_bytes == 12 || (header_bytes >= 40 && header_bytes <= 124);
}

Picture bmp_picture(const Path& path) {
  const Bitmap bitmap = read_bitmap_header(open_file(path)->read_text(max_bmp_header_bytes));
  // Even a blank row takes a byte of runs.
  const std::uint64_t least_bytes = (bitmap.in_runs() ? 1 : bitmap.row_bytes()) * bitmap.size.y;
  if (size_of_file(path) < bitmap.pixels_at + least_bytes) refuse_bmp();
  return {bitmap.size, SampleType::u8, bitmap.bits > 8, [path, bitmap](std::span<std::byte> bytes) {
            decode_bitmap(path, bitmap, as_samples<std::uint8_t>(bytes));
          }};
}

}  // namespace octavo
