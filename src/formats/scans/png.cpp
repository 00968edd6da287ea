#include "formats/scans/png.h"

#include <png.h>

#include <utility>

#include "core/error.h"
#include "formats/scans/stored_samples.h"

namespace octavo {
namespace {

class PngFile {
 public:
  /// Reads the header, and asks for whole bytes of grey, of palette numbers or of colour.
  explicit PngFile(const Path& path) : source_(open_file(path)) {
    if (library_.info == nullptr) throw std::bad_alloc();
    png_set_read_fn(library_.png, source_.get(), read_bytes);
    guarded([&](png_structp png, png_infop info) {
      png_read_info(png, info);
      stored_row_bytes_ = png_get_rowbytes(png, info);
      if (has_coloured_palette()) {
        png_set_packing(png);
      } else {
        png_set_expand(png);
      }
      png_set_strip_alpha(png);
      if (std::endian::native == std::endian::little) png_set_swap(png);
      png_set_interlace_handling(png);
      png_read_update_info(png, info);
    });
  }

  [[nodiscard]] Picture description() const {
    png_const_structp png = library_.png;
    png_const_infop info = library_.info;
    return {{png_get_image_width(png, info), png_get_image_height(png, info)},
            png_get_bit_depth(png, info) == 16 ? SampleType::u16 : SampleType::u8,
            png_get_channels(png, info) > 1 && palette().empty(),
            {}};
  }

  [[nodiscard]] std::size_t stored_row_bytes() const { return stored_row_bytes_; }

  template <class T>
  void decode(std::span<T> samples) {
    const glm::i64vec2 size = description().size;
    if (std::cmp_not_equal(size.x * size.y, samples.size()) ||
        sample_size(description().type) != sizeof(T)) {
      throw Error("it changed while it was being read");
    }
    const int channels = png_get_channels(library_.png, library_.info);
    Buffer<T> colours(channels > 1 ? channels * samples.size() : 0);
    T* const pixels = channels > 1 ? colours.data() : samples.data();
    std::vector<png_bytep> rows(size.y);
    for (int y = 0; y < size.y; ++y)
      rows[y] = reinterpret_cast<png_bytep>(pixels + y * size.x * channels);
    guarded([&](png_structp png, png_infop /*info*/) {
      png_read_image(png, rows.data());
      png_read_end(png, nullptr);
    });
    for (std::size_t i = 0; i < colours.size(); i += channels) {
      samples[i / channels] = brightness(colours[i], colours[i + 1], colours[i + 2]);
    }
  }

 private:
  struct Library {
    ~Library() { png_destroy_read_struct(&png, &info, nullptr); }

    png_structp png = png_create_read_struct(
        PNG_LIBPNG_VER_STRING, nullptr,
        [](png_structp failed, png_const_charp) { png_longjmp(failed, 1); },
        [](png_structp, png_const_charp) {});
    png_infop info = png_create_info_struct(png);
  };

  static void read_bytes(png_structp png, png_bytep bytes, std::size_t count) {
    std::size_t got = 0;
    try {
      got = static_cast<ByteSource*>(png_get_io_ptr(png))
                ->read({reinterpret_cast<std::byte*>(bytes), count});
    } catch (const Error&) {
      got = 0;  // no exception may pass through libpng
    }
    if (got < count) png_error(png, "");
  }

  /// libpng fails by longjmp, so `calls` must hold nothing that has a destructor.
  template <class Calls>
  void guarded(Calls calls) {
    if (setjmp(png_jmpbuf(library_.png)) != 0) {
      throw Error("the PNG file is truncated or corrupt; copy it again");
    }
    calls(library_.png, library_.info);
  }

  [[nodiscard]] std::span<const png_color> palette() const {
    png_colorp entries = nullptr;
    int count = 0;
    png_get_PLTE(library_.png, library_.info, &entries, &count);
    return {entries, static_cast<std::size_t>(count)};
  }

  /// Such a palette paints labels, whose numbers are what matters. A grey one only saves space.
  [[nodiscard]] bool has_coloured_palette() const {
    return png_get_color_type(library_.png, library_.info) == PNG_COLOR_TYPE_PALETTE &&
           std::ranges::any_of(palette(), [](png_color entry) {
             return entry.red != entry.green || entry.green != entry.blue;
           });
  }

  std::unique_ptr<ByteSource> source_;
  Library library_;
  std::size_t stored_row_bytes_ = 0;
};

}  // namespace

bool is_png(std::string_view start) {
  return start.starts_with("\x89PNG");
}

Picture png_picture(const Path& path) {
  const PngFile file(path);
  Picture picture = file.description();
  if (file.stored_row_bytes() * picture.size.y / greatest_deflate_expansion > size_of_file(path)) {
    throw Error("the PNG file is truncated or corrupt: it is too short for {}x{} pixels",
                picture.size.x, picture.size.y);
  }
  picture.decode = [path, type = picture.type](std::span<std::byte> bytes) {
    if (type == SampleType::u8) return PngFile(path).decode(as_samples<std::uint8_t>(bytes));
    PngFile(path).decode(as_samples<std::uint16_t>(bytes));
  };
  return picture;
}

}  // namespace octavo
