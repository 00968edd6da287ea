#pragma once

#include <cstdint>
#include <span>

#include "core/buffer.h"

namespace octavo {

/// Red in the low byte, then green, blue and alpha, as OpenGL, libpng and Dear ImGui read it.
using Colour = std::uint32_t;

/// An opaque colour from 0xRRGGBB.
constexpr Colour rgb(std::uint32_t hex) {
  return 0xFF000000 | (hex & 0xFF) << 16 | (hex & 0xFF00) | (hex >> 16 & 0xFF);
}

/// Channel 0, 1 or 2 (red, green or blue), from 0 to 255.
constexpr std::uint32_t channel(Colour colour, int index) {
  return colour >> 8 * index & 0xFF;
}

/// `from` with `share` (0 to 1) of `to` mixed in.
constexpr Colour mix(Colour from, Colour to, float share) {
  const auto weight = static_cast<std::uint32_t>(share * 256);
  const auto blend = [&](std::uint32_t mask) {
    return ((from & mask) * (256 - weight) + (to & mask) * weight) >> 8 & mask;
  };
  return 0xFF000000 | blend(0xFF00FF) | blend(0x00FF00);
}

/// A rectangle of values, stored top row first.
template <class T>
class Raster {
 public:
  Raster() = default;
  Raster(int width, int height, T value) {
    resize(width, height);
    values_.assign(values_.size(), value);
  }

  /// Leaves the values unset.
  void resize(int width, int height) {
    width_ = width;
    height_ = height;
    values_.resize(offset(0, height));
  }

  [[nodiscard]] int width() const { return width_; }
  [[nodiscard]] int height() const { return height_; }
  [[nodiscard]] bool empty() const { return values_.empty(); }
  [[nodiscard]] T& at(int x, int y) { return values_[offset(x, y)]; }
  [[nodiscard]] const T& at(int x, int y) const { return values_[offset(x, y)]; }
  [[nodiscard]] std::span<T> values() { return values_; }
  [[nodiscard]] std::span<const T> values() const { return values_; }

  bool operator==(const Raster&) const = default;

 private:
  [[nodiscard]] std::size_t offset(int x, int y) const {
    return static_cast<std::size_t>(y) * width_ + x;
  }

  int width_ = 0;
  int height_ = 0;
  Buffer<T> values_;
};

using Image = Raster<Colour>;

/// Two images of one height, next to each other.
Image side_by_side(const Image& left, const Image& right);

template <class T>
void flip_rows(Raster<T>& raster) {
  for (int top = 0, bottom = raster.height() - 1; top < bottom; ++top, --bottom) {
    for (int x = 0; x < raster.width(); ++x) std::swap(raster.at(x, top), raster.at(x, bottom));
  }
}

}  // namespace octavo
