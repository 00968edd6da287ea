#include "support/pictures.h"

#include <png.h>

namespace octavo::test {

Image read_png(const Path& path) {
  png_image header{};
  header.version = PNG_IMAGE_VERSION;
  if (png_image_begin_read_from_file(&header, path.c_str()) == 0) return {};
  header.format = PNG_FORMAT_RGBA;
  Image image(static_cast<int>(header.width), static_cast<int>(header.height), 0);
  if (png_image_finish_read(&header, nullptr, image.values().data(), 0, nullptr) == 0) return {};
  return image;
}

Image reduced_part(const Image& image, const glm::ivec2& corner, const glm::ivec2& size,
                   int factor) {
  Image part(size.x / factor, size.y / factor, 0);
  for (int y = 0; y < part.height(); ++y) {
    for (int x = 0; x < part.width(); ++x) {
      glm::uvec3 sum(0);
      for (int i = 0; i < factor * factor; ++i) {
        const Colour colour =
            image.at(corner.x + factor * x + i % factor, corner.y + factor * y + i / factor);
        sum += glm::uvec3(channel(colour, 0), channel(colour, 1), channel(colour, 2));
      }
      sum /= factor * factor;
      part.at(x, y) = rgb(sum.r << 16 | sum.g << 8 | sum.b);
    }
  }
  return part;
}

double differing_share(const Image& one, const Image& other, int slack) {
  if (one.empty() || one.width() != other.width() || one.height() != other.height()) return 1;
  double count = 0;
  for (std::size_t i = 0; i < one.values().size(); ++i) {
    const auto differs = [&](int k) {
      return std::abs(static_cast<int>(channel(one.values()[i], k)) -
                      static_cast<int>(channel(other.values()[i], k))) > slack;
    };
    count += differs(0) || differs(1) || differs(2) ? 1 : 0;
  }
  return count / static_cast<double>(one.values().size());
}

}  // namespace octavo::test
