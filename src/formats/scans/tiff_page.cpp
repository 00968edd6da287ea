#include "formats/scans/tiff_page.h"

#include <cstring>

#include "core/error.h"
#include "formats/scans/stored_samples.h"

namespace octavo {
namespace {

/// A page is cut into pieces, strips or tiles, and its channels may each have their own.
struct Page {
  explicit Page(const TiffFile& file)
      : size(file.field<std::uint32_t>(TIFFTAG_IMAGEWIDTH),
             file.field<std::uint32_t>(TIFFTAG_IMAGELENGTH)),
        tiled(TIFFIsTiled(file.get()) != 0),
        piece(tiled ? file.field<std::uint32_t>(TIFFTAG_TILEWIDTH) : size.x,
              tiled ? file.field<std::uint32_t>(TIFFTAG_TILELENGTH)
                    : std::min<std::int64_t>(file.field<std::uint32_t>(TIFFTAG_ROWSPERSTRIP),
                                             size.y)),
        bits(file.field<std::uint16_t>(TIFFTAG_BITSPERSAMPLE)),
        channels(file.field<std::uint16_t>(TIFFTAG_SAMPLESPERPIXEL)),
        planar(file.field<std::uint16_t>(TIFFTAG_PLANARCONFIG) == PLANARCONFIG_SEPARATE),
        compression(file.field<std::uint16_t>(TIFFTAG_COMPRESSION)),
        photometric(file.field<std::uint16_t>(TIFFTAG_PHOTOMETRIC)) {}

  [[nodiscard]] bool colour() const {
    return channels >= 3 && (photometric == PHOTOMETRIC_RGB || photometric == PHOTOMETRIC_YCBCR);
  }
  [[nodiscard]] int stride() const { return planar ? 1 : channels; }
  [[nodiscard]] std::int64_t row_bytes() const { return (piece.x * stride() * bits + 7) / 8; }

  glm::i64vec2 size;
  bool tiled;
  glm::i64vec2 piece;
  int bits;
  int channels;
  bool planar;
  int compression;
  int photometric;
};

SampleType sample_type(int bits, int format) {
  using enum SampleType;
  const bool is_signed = format == SAMPLEFORMAT_INT;
  if (format == SAMPLEFORMAT_IEEEFP && (bits == 32 || bits == 64)) return bits == 32 ? f32 : f64;
  if (format == SAMPLEFORMAT_UINT || format == SAMPLEFORMAT_VOID || (is_signed && bits % 8 == 0)) {
    if (bits >= 1 && bits <= 8) return is_signed ? i8 : u8;
    if (bits > 8 && bits <= 16) return is_signed ? i16 : u16;
    if (bits == 32) return is_signed ? i32 : u32;
    if (bits == 64) return is_signed ? i64 : u64;
  }
  throw Error(
      "its {}-bit samples of format {} cannot be read; save them as 16-bit integers or "
      "32-bit floats",
      bits, format);
}

/// Sample `index` of a row. Those that fill no whole type are packed, high bits first.
template <class T>
T sample_in(const std::uint8_t* row, std::int64_t index, int bits) {
  T sample{};
  if (bits == 8 * sizeof(T)) {
    std::memcpy(&sample, row + index * sizeof(T), sizeof(T));
    return sample;
  }
  unsigned value = 0;
  for (std::int64_t bit = index * bits; bit < (index + 1) * bits; ++bit) {
    value = value << 1 | (row[bit / 8] >> (7 - bit % 8) & 1);
  }
  return static_cast<T>(value);
}

void read_piece(const TiffFile& file, const Page& page, const glm::i64vec2& corner, int plane,
                std::span<std::uint8_t> bytes) {
  TIFF* const tiff = file.get();
  const auto size = static_cast<tmsize_t>(bytes.size());
  const tmsize_t got =
      page.tiled
          ? TIFFReadEncodedTile(tiff, TIFFComputeTile(tiff, corner.x, corner.y, 0, plane),
                                bytes.data(), size)
          : TIFFReadEncodedStrip(tiff, TIFFComputeStrip(tiff, corner.y, plane), bytes.data(), size);
  file.require(got >= page.row_bytes() * std::min(page.piece.y, page.size.y - corner.y));
}

template <class T>
void copy_piece(const Page& page, const glm::i64vec2& corner, std::span<const std::uint8_t> planes,
                std::span<T> samples) {
  const glm::i64vec2 extent = glm::min(page.piece, page.size - corner);
  const std::int64_t plane_bytes = page.row_bytes() * page.piece.y;
  const bool colour = page.colour();
  for (std::int64_t y = 0; y < extent.y; ++y) {
    const std::uint8_t* row = &planes[y * page.row_bytes()];
    T* out = &samples[(corner.y + y) * page.size.x + corner.x];
    for (std::int64_t x = 0; x < extent.x; ++x) {
      const auto part = [&](int channel) {
        return page.planar ? sample_in<T>(row + channel * plane_bytes, x, page.bits)
                           : sample_in<T>(row, x * page.channels + channel, page.bits);
      };
      out[x] = colour ? brightness(part(0), part(1), part(2)) : part(0);
    }
  }
}

void decode(const TiffFile& file, const Page& page, SampleType type, std::span<std::byte> samples) {
  if (page.photometric == PHOTOMETRIC_YCBCR) {
    TIFFSetField(file.get(), TIFFTAG_JPEGCOLORMODE, JPEGCOLORMODE_RGB);
  }
  const int planes = page.planar && page.colour() ? 3 : 1;
  const std::size_t plane_bytes = page.row_bytes() * page.piece.y;
  Buffer<std::uint8_t> bytes(planes * plane_bytes);
  for (glm::i64vec2 corner(0); corner.y < page.size.y; corner.y += page.piece.y) {
    for (corner.x = 0; corner.x < page.size.x; corner.x += page.piece.x) {
      for (int plane = 0; plane < planes; ++plane) {
        read_piece(file, page, corner, plane,
                   std::span(bytes).subspan(plane * plane_bytes, plane_bytes));
      }
      with_sample_type(
          type, [&]<class T>(T) { copy_piece(page, corner, bytes, as_samples<T>(samples)); });
    }
  }
}

/// Checks that each piece lies in the file, and that together they can hold the page.
void check_room(const TiffFile& file, const Page& page) {
  file.require(std::min(page.piece.x, page.piece.y) >= 1 &&
               std::max(page.piece.x, page.piece.y) <= max_grid_side);
  TIFF* const tiff = file.get();
  const std::uint32_t pieces = page.tiled ? TIFFNumberOfTiles(tiff) : TIFFNumberOfStrips(tiff);
  double stored = 0;
  for (std::uint32_t i = 0; i < pieces; ++i) {
    const std::uint64_t offset = TIFFGetStrileOffset(tiff, i);
    const std::uint64_t bytes = TIFFGetStrileByteCount(tiff, i);
    file.require(bytes > 0 && offset <= file.size() && bytes <= file.size() - offset);
    stored += static_cast<double>(bytes);
  }
  constexpr double greatest_expansion = 1e5;  // zstd and fax coding come near it on blank pages
  const double pixels = static_cast<double>(page.size.x) * static_cast<double>(page.size.y);
  file.require(stored * (page.compression == COMPRESSION_NONE ? 1 : greatest_expansion) >=
               pixels * page.channels * page.bits / 8);
}

}  // namespace

Picture tiff_page(const Path& path, const TiffFile& file) {
  const Page page(file);
  if (TIFFIsCODECConfigured(page.compression) == 0) {
    throw Error("its compression, number {}, cannot be read; save it with LZW or none",
                page.compression);
  }
  const bool jpeg_colour =
      page.photometric == PHOTOMETRIC_YCBCR && page.compression == COMPRESSION_JPEG;
  if (page.photometric > PHOTOMETRIC_MASK && !jpeg_colour) {
    throw Error("its colours are neither grey nor RGB; save it as one of those");
  }
  const SampleType type = sample_type(page.bits, file.field<std::uint16_t>(TIFFTAG_SAMPLEFORMAT));
  checked_grid({page.size, 1}, glm::dmat4(1));
  check_room(file, page);
  return {
      page.size, type, page.colour(),
      [path, page, type, offset = TIFFCurrentDirOffset(file.get())](std::span<std::byte> samples) {
        // A handle of its own lets each page be decoded on any thread.
        const TiffFile own(path);
        own.require(TIFFSetSubDirectory(own.get(), offset) != 0);
        decode(own, page, type, samples);
      }};
}

}  // namespace octavo
