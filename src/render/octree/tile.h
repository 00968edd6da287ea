#pragma once

#include <array>
#include <cstdint>
#include <functional>

#include "voxels/octree/location_code.h"

namespace octavo {

/// Pixels of a tile: from (left, top) up to, but not including, (right, bottom).
struct PixelBox {
  int left, top, right, bottom;

  /// One bit for each of the box's columns, of which there is at least one.
  [[nodiscard]] std::uint64_t columns() const {
    return ~std::uint64_t{0} >> (64 - (right - left)) << left;
  }
};

/// Which voxel each pixel of a part of the picture sees. Renderers fill it; a Shader colours it.
struct Tile {
  static constexpr int max_width = 64;
  static constexpr int max_height = 64;
  static constexpr int max_pixels = max_width * max_height;
  /// Vector code may read this many elements past the end of an array.
  static constexpr int overrun = 16;

  Tile(const glm::ivec2& corner_in_picture, const glm::ivec2& pixels);

  /// The hit for cell 0 of the brick that will be added next.
  [[nodiscard]] std::uint32_t next_hit() const { return brick_count * 64; }
  /// Keeps a brick, by its least voxel, once a pixel has been given to one of its cells.
  void add_brick(Morton first) { bricks[brick_count++] = first; }

  /// Gives one open pixel to a voxel.
  void paint(int x, int y, Morton voxel) {
    const Morton brick = voxel & ~Morton{63};
    bricks[brick_count] = brick;
    brick_count += brick_count == 0 || bricks[brick_count - 1] != brick ? 1 : 0;
    hits[y * max_width + x] = next_hit() - 64 + voxel % 64;
    open[y] &= ~(std::uint64_t{1} << x);
  }

  [[nodiscard]] std::uint64_t painted(int y) const {
    return ~open[y] & PixelBox{0, 0, size.x, size.y}.columns();
  }

  glm::ivec2 corner;
  glm::ivec2 size;
  /// For each row, a bit for each pixel that is not painted yet.
  alignas(64) std::array<std::uint64_t, max_height + overrun> open{};
  /// For each painted pixel, 64 times the brick's place in `bricks`, plus the cell.
  alignas(64) std::array<std::uint32_t, max_pixels + overrun> hits;
  std::array<Morton, max_pixels> bricks;
  std::uint32_t brick_count = 0;
};

/// Hands every tile of a picture, all open, to `draw`, in parallel. Returns the pixels it painted.
std::uint64_t for_each_tile(const glm::ivec2& picture_size, const std::function<void(Tile&)>& draw);

}  // namespace octavo
