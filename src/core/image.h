#pragma once

#include <cstdint>
#include <span>

#include "core/buffer.h"
#include "core/geometry.h"

namespace octavo {

/// Red in the low byte, then green, blue and alpha, as OpenGL, libpng and Dear ImGui read it. In a
/// picture, the first three have been multiplied by alpha.
using Colour = std::uint32_t;

inline constexpr Colour transparent = 0;

/// An opaque colour from 0xRRGGBB.
constexpr Colour rgb(std::uint32_t hex) {
  return 0xFF000000 | (hex & 0xFF) << 16 | (hex & 0xFF00) | (hex >> 16 & 0xFF);
}

/// Channel 0 to 3 (red, green, blue or alpha), from 0 to 255.
constexpr std::uint32_t channel(Colour colour, int index) {
  return colour >> 8 * index & 0xFF;
}

/// `from` with `weight` (0 to 256) of `to` mixed in. Two channels are multiplied at a time.
constexpr Colour blend(Colour from, Colour to, std::uint32_t weight) {
  const auto pair = [&](int shift) {
    return (from >> shift & 0xFF00FF) * (256 - weight) + (to >> shift & 0xFF00FF) * weight;
  };
  return (pair(0) >> 8 & 0x00FF00FF) | (pair(8) & 0xFF00FF00);
}

/// The same for a share from 0 to 1.
constexpr Colour mix(Colour from, Colour to, float share) {
  return blend(from, to, static_cast<std::uint32_t>(share * 256));
}

/// What is seen when `front` lies before `back`.
constexpr Colour over(Colour front, Colour back) {
  return front + blend(back, transparent, channel(front, 3));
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
  [[nodiscard]] glm::ivec2 size() const { return {width_, height_}; }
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
