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
        depth(std::max(file.field<std::uint32_t>(TIFFTAG_IMAGEDEPTH), 1U)),
        piece_depth(tiled ? std::max(file.field<std::uint32_t>(TIFFTAG_TILEDEPTH), 1U) : 1),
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
  [[nodiscard]] std::int64_t strips_in_slice() const { return (size.y + piece.y - 1) / piece.y; }

  glm::i64vec2 size;
  bool tiled;
  glm::i64vec2 piece;
  std::int64_t depth;
  std::int64_t piece_depth;
  int bits;
  int channels;
  bool planar;
  int compression;
  int photometric;
  /// The one to keep, unless they are a colour.
  int channel = 0;
  /// The offset and size of every piece, if the page has depth.
  std::shared_ptr<const std::vector<glm::u64vec2>> pieces;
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

/// Fills `bytes` with the rows of one slice, from the piece that has this corner.
void read_piece(const TiffFile& file, const Page& page, const glm::i64vec3& corner, int plane,
                std::span<std::uint8_t> bytes) {
  TIFF* const tiff = file.get();
  const tmsize_t size = std::ssize(bytes);
  const tmsize_t needed = page.row_bytes() * std::min(page.piece.y, page.size.y - corner.y);
  const std::uint32_t number = page.tiled
                                   ? TIFFComputeTile(tiff, corner.x, corner.y, corner.z, plane)
                                   : TIFFComputeStrip(tiff, corner.y, plane);
  if (!page.pieces) {
    const auto read = page.tiled ? TIFFReadEncodedTile : TIFFReadEncodedStrip;
    return file.require(read(tiff, number, bytes.data(), size) >= needed);
  }
  // libtiff reads only the first slice of whatever has depth, but decodes what it is handed.
  const std::size_t index = page.tiled ? number
                                       : (plane * page.depth + corner.z) * page.strips_in_slice() +
                                             corner.y / page.piece.y;
  file.require(index < page.pieces->size());
  std::string stored = file.bytes_at((*page.pieces)[index].x, (*page.pieces)[index].y);
  Buffer<std::uint8_t> piece(page.tiled ? page.piece_depth * size : needed);
  file.require(TIFFReadFromUserBuffer(tiff, number, stored.data(), std::ssize(stored), piece.data(),
                                      std::ssize(piece)) != 0);
  std::copy_n(&piece[corner.z % page.piece_depth * size], needed, bytes.begin());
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
        return page.planar ? sample_in<T>(row + (colour ? channel * plane_bytes : 0), x, page.bits)
                           : sample_in<T>(row, x * page.channels + channel, page.bits);
      };
      out[x] = colour ? brightness(part(0), part(1), part(2)) : part(page.channel);
    }
  }
}

void decode(const TiffFile& file, const Page& page, SampleType type, std::int64_t z,
            std::span<std::byte> samples) {
  if (page.photometric == PHOTOMETRIC_YCBCR) {
    TIFFSetField(file.get(), TIFFTAG_JPEGCOLORMODE, JPEGCOLORMODE_RGB);
  }
  const int planes = page.planar && page.colour() ? 3 : 1;
  const std::size_t plane_bytes = page.row_bytes() * page.piece.y;
  Buffer<std::uint8_t> bytes(planes * plane_bytes);
  for (glm::i64vec2 corner(0); corner.y < page.size.y; corner.y += page.piece.y) {
    for (corner.x = 0; corner.x < page.size.x; corner.x += page.piece.x) {
      for (int plane = 0; plane < planes; ++plane) {
        read_piece(file, page, {corner, z}, page.planar ? page.channel + plane : 0,
                   std::span(bytes).subspan(plane * plane_bytes, plane_bytes));
      }
      with_sample_type(
          type, [&]<class T>(T) { copy_piece(page, corner, bytes, as_samples<T>(samples)); });
    }
  }
}

/// The offset and size of each piece.
std::vector<glm::u64vec2> pieces_of(const TiffFile& file, const Page& page) {
  TIFF* const tiff = file.get();
  std::vector<glm::u64vec2> pieces;
  if (page.tiled || page.depth == 1) {
    const std::uint32_t count = page.tiled ? TIFFNumberOfTiles(tiff) : TIFFNumberOfStrips(tiff);
    for (std::uint32_t i = 0; i < count; ++i) {
      pieces.emplace_back(TIFFGetStrileOffset(tiff, i), TIFFGetStrileByteCount(tiff, i));
      file.require(pieces.back().y > 0);
    }
    return pieces;
  }
  const std::uint64_t count =
      page.strips_in_slice() * page.depth * (page.planar ? page.channels : 1);
  const std::vector<std::uint64_t> offsets = file.stored_numbers(TIFFTAG_STRIPOFFSETS, count);
  const std::vector<std::uint64_t> sizes = file.stored_numbers(TIFFTAG_STRIPBYTECOUNTS, count);
  file.require(offsets.size() == count && sizes.size() == count);
  for (std::size_t i = 0; i < count; ++i) pieces.emplace_back(offsets[i], sizes[i]);
  return pieces;
}

/// Checks that each piece lies in the file, and that together they can hold the page.
void check_room(const TiffFile& file, const Page& page, std::span<const glm::u64vec2> pieces) {
  double stored = 0;
  for (const glm::u64vec2& piece : pieces) {
    file.require(piece.y > 0 && piece.x <= file.size() && piece.y <= file.size() - piece.x);
    stored += static_cast<double>(piece.y);
  }
  constexpr double greatest_expansion = 1e5;  // zstd and fax coding come near it on blank pages
  const glm::i64vec3 extent =
      glm::max(glm::i64vec3(page.size, page.depth), glm::i64vec3(page.piece, page.piece_depth));
  const auto pixels = static_cast<double>(extent.x * extent.y * extent.z);
  file.require(stored * (page.compression == COMPRESSION_NONE ? 1 : greatest_expansion) >=
               pixels * page.channels * page.bits / 8);
}

/// Whether the page is nothing but its samples, one row after another.
bool is_bare(const Page& page, SampleType type, std::span<const glm::u64vec2> strips) {
  if (page.compression != COMPRESSION_NONE || page.tiled || page.depth != 1 || page.channels != 1 ||
      page.bits != 8 * static_cast<int>(sample_size(type)))
    return false;
  for (std::size_t i = 1; i < strips.size(); ++i) {
    if (strips[i].x != strips[0].x + i * page.piece.y * page.row_bytes()) return false;
  }
  return !strips.empty();
}

}  // namespace

int channels_of_page(const TiffFile& file) {
  const Page page(file);
  return page.colour() ? 1 : std::max(page.channels, 1);
}

std::vector<Picture> tiff_page(const Path& path, const TiffFile& file, int channel) {
  Page page(file);
  check_frame(channel, channels_of_page(file));
  page.channel = channel;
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
  checked_grid({page.size, page.depth}, glm::dmat4(1));
  file.require(std::min(page.piece.x, page.piece.y) >= 1 &&
               std::max({page.piece.x, page.piece.y, page.piece_depth}) <= max_grid_side);
  const auto pieces = std::make_shared<const std::vector<glm::u64vec2>>(pieces_of(file, page));
  check_room(file, page, *pieces);
  if (page.depth > 1) page.pieces = pieces;
  std::vector<Picture> slices;
  slices.reserve(page.depth);
  for (std::int64_t z = 0; z < page.depth; ++z) {
    slices.push_back({page.size, type, page.colour(),
                      [path, page, type, z,
                       offset = TIFFCurrentDirOffset(file.get())](std::span<std::byte> samples) {
                        // A handle of its own lets each page be decoded on any thread.
                        const TiffFile own(path);
                        own.require(TIFFSetSubDirectory(own.get(), offset) != 0);
                        decode(own, page, type, z, samples);
                      }});
  }
  if (is_bare(page, type, *pieces) &&
      file.field<std::uint16_t>(TIFFTAG_FILLORDER) == FILLORDER_MSB2LSB)
    slices[0].stored = {path, pieces->front().x,
                        TIFFIsBigEndian(file.get()) != 0 ? std::endian::big : std::endian::little};
  return slices;
}

}  // namespace octavo
