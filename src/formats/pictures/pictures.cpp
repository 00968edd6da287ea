#include "formats/pictures/pictures.h"

#include <png.h>

#include <bit>
#include <vector>

#include "core/error.h"
#include "formats/pictures/film.h"
#include "io/output_file.h"

namespace octavo {

std::string png_bytes(const Image& image) {
  png_image png{};
  png.version = PNG_IMAGE_VERSION;
  png.width = image.width();
  png.height = image.height();
  const auto is_opaque = [](Colour colour) { return channel(colour, 3) == 255; };
  png.format = std::ranges::all_of(image.values(), is_opaque) ? PNG_FORMAT_RGB : PNG_FORMAT_RGBA;
  Buffer<std::uint8_t> pixels(PNG_IMAGE_PIXEL_CHANNELS(png.format) * image.values().size());
  for (auto out = pixels.begin(); const Colour colour : image.values()) {
    // A PNG's colours are not multiplied by their alpha.
    const std::uint32_t alpha = std::max(channel(colour, 3), 1U);
    for (int i = 0; i < 3; ++i)
      *out++ = is_opaque(colour) ? channel(colour, i)
                                 : std::min((255 * channel(colour, i) + alpha / 2) / alpha, 255U);
    if (png.format == PNG_FORMAT_RGBA) *out++ = channel(colour, 3);
  }
  png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(png);
  std::string encoded(size, '\0');
  if (png_image_write_to_memory(&png, encoded.data(), &size, 0, pixels.data(), 0, nullptr) == 0) {
    throw Error("cannot make the PNG: {}", png.message);
  }
  encoded.resize(size);
  return encoded;
}

void write_png(const Path& path, const Image& image) {
  write_file(path, png_bytes(image));
}

void write_pfm(const Path& path, const Raster<float>& values) {
  OutputFile file(path);
  const double byte_order = std::endian::native == std::endian::little ? -1 : 1;
  file.write(fmt::format("Pf\n{} {}\n{:.1f}\n", values.width(), values.height(), byte_order));
  for (int y = values.height() - 1; y >= 0; --y) {
    file.write(std::as_bytes(std::span(&values.at(0, y), values.width())));
  }
  file.commit();
}

int frames_in(double seconds) {
  const double frames = std::round(seconds * FilmWriter::frames_per_second);
  if (frames <= max_film_frames) return static_cast<int>(std::max(frames, 1.0));
  throw UsageError("a film may last {} seconds; film a shorter part",
                   max_film_frames / FilmWriter::frames_per_second);
}

std::unique_ptr<FilmWriter> film_writer(const Path& path) {
  if (extension_of(path) == ".gif") return gif_writer(path);
  return extension_of(path) == ".mp4" ? mp4_writer(path) : nullptr;
}

}  // namespace octavo
