#pragma once

#include <bit>

#include "core/geometry.h"
#include "core/image.h"

namespace octavo {

/// The pixels of a picture that get more than one ray.
class EdgePixels {
 public:
  /// Leaves none marked.
  void reset(const glm::ivec2& size) { words_ = Raster<std::uint64_t>(size.x / 64 + 1, size.y, 0); }

  /// Threads may mark different rows at once.
  void mark(const glm::ivec2& pixel) {
    words_.at(pixel.x / 64, pixel.y) |= std::uint64_t{1} << pixel.x % 64;
  }

  [[nodiscard]] bool holds(const glm::ivec2& pixel) const {
    return (words_.at(pixel.x >> 6, pixel.y) >> (pixel.x & 63) & 1) != 0;
  }

  /// Calls visit(pixel) for those from `least` up to `end`.
  template <class Visit>
  void for_each(const glm::ivec2& least, const glm::ivec2& end, Visit visit) const {
    for (int y = least.y; y < end.y; ++y) {
      for (int word = least.x / 64; 64 * word < end.x; ++word) {
        for (std::uint64_t left = words_.at(word, y); left != 0; left &= left - 1) {
          const int x = 64 * word + std::countr_zero(left);
          if (x >= least.x && x < end.x) visit(glm::ivec2(x, y));
        }
      }
    }
  }

 private:
  /// One bit a pixel.
  Raster<std::uint64_t> words_;
};

}  // namespace octavo
