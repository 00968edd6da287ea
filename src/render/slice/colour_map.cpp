#include "render/slice/colour_map.h"

#include <cmath>

#include "core/parallel.h"

namespace octavo {
namespace {

/// Through colours at even steps.
ColourScale scale_through(std::initializer_list<std::uint32_t> stops) {
  ColourScale scale{};
  for (std::size_t i = 0; i < scale.size(); ++i) {
    const float place = static_cast<float>(i * (stops.size() - 1)) / (scale.size() - 1);
    const std::size_t below = std::min(static_cast<std::size_t>(place), stops.size() - 2);
    scale[i] = mix(rgb(stops.begin()[below]), rgb(stops.begin()[below + 1]),
                   place - static_cast<float>(below));
  }
  return scale;
}

/// Calls paint(pixel, its grey).
template <class Paint>
void for_each_value(const Raster<float>& values, const Contrast& contrast, Image& image,
                    Paint paint) {
  parallel_chunks(values.values().size(), 1 << 14, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) {
      const float value = values.values()[i];
      if (!std::isnan(value)) paint(image.values()[i], contrast.grey(value));
    }
  });
}

}  // namespace

const ColourScale& scale_of(ColourMap map) {
  static const std::array scales{
      scale_through({0x000000, 0xFFFFFF}),
      scale_through({0x300000, 0xC81400, 0xFF7800, 0xFFDC28, 0xFFFFE6}),
      scale_through({0x28148C, 0x0078FF, 0x00D2B4, 0x78E628, 0xFFD200, 0xFF2800}),
      scale_through({0x000A50, 0x1450E6, 0x28C8FF, 0xE6FFFF}),
      scale_through({0x002800, 0x14B428, 0xC8FFAA})};
  return scales[static_cast<int>(map)];
}

void paint_values(const Raster<float>& values, const Contrast& contrast, Image& image) {
  for_each_value(values, contrast, image, [](Colour& pixel, Colour grey) { pixel = grey; });
}

void blend_values(const Raster<float>& values, const Contrast& contrast, ColourMap map,
                  double opacity, Image& image) {
  const ColourScale& scale = scale_of(map);
  for_each_value(values, contrast, image, [&](Colour& pixel, Colour grey) {
    const std::uint32_t place = channel(grey, 0);
    pixel = mix(pixel, scale[place], static_cast<float>(opacity * std::min(place / 64.0, 1.0)));
  });
}

}  // namespace octavo
