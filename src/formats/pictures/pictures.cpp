#include "formats/pictures/pictures.h"

#include <cairo.h>
#include <png.h>

#include <bit>
#include <vector>

#include "core/error.h"
#include "io/output_file.h"

namespace octavo {

void write_png(const Path& path, const Image& image) {
  png_image png{};
  png.version = PNG_IMAGE_VERSION;
  png.width = image.width();
  png.height = image.height();
  png.format = PNG_FORMAT_RGB;
  Buffer<std::uint8_t> pixels(3 * image.values().size());
  for (auto out = pixels.begin(); const Colour colour : image.values()) {
    for (int i = 0; i < 3; ++i) *out++ = channel(colour, i);
  }
  png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(png);
  Buffer<std::byte> encoded(size);
  if (png_image_write_to_memory(&png, encoded.data(), &size, 0, pixels.data(), 0, nullptr) == 0) {
    throw Error("{}: cannot make the PNG: {}", path.string(), png.message);
  }
  OutputFile file(path);
  file.write(std::span(encoded).first(size));
  file.commit();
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

void add_caption(Image& image, const std::string& text) {
  // Cairo takes red for blue here, which grey text does not mind.
  cairo_surface_t* surface = cairo_image_surface_create_for_data(
      reinterpret_cast<unsigned char*>(image.values().data()), CAIRO_FORMAT_ARGB32, image.width(),
      image.height(), 4 * image.width());
  cairo_t* pen = cairo_create(surface);
  const double size = std::max(image.width() / 36.0, 9.0);
  cairo_select_font_face(pen, "Inter", CAIRO_FONT_SLANT_NORMAL, CAIRO_FONT_WEIGHT_NORMAL);
  cairo_set_font_size(pen, size);
  cairo_text_extents_t extents{};
  cairo_text_extents(pen, text.c_str(), &extents);
  cairo_move_to(pen, (image.width() - extents.width) / 2, image.height() - size);
  cairo_set_source_rgb(pen, 0.9, 0.9, 0.9);
  cairo_text_path(pen, text.c_str());
  cairo_fill(pen);
  cairo_destroy(pen);
  cairo_surface_destroy(surface);
}

}  // namespace octavo
