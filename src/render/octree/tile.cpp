#include "render/octree/tile.h"

#include <atomic>
#include <bit>

#include "core/parallel.h"

namespace octavo {

Tile::Tile(const glm::ivec2& corner_in_picture, const glm::ivec2& pixels)
    : corner(corner_in_picture), size(pixels) {
  std::fill_n(open.begin(), size.y, PixelBox{0, 0, size.x, size.y}.columns());
}

std::uint64_t for_each_tile(const glm::ivec2& picture_size,
                            const std::function<void(Tile&)>& draw) {
  const glm::ivec2 whole(Tile::max_width, Tile::max_height);
  const glm::ivec2 tiles = (picture_size + whole - 1) / whole;
  std::atomic<std::uint64_t> painted = 0;
  parallel_for(static_cast<std::size_t>(tiles.x) * tiles.y, [&](std::size_t i) {
    const glm::ivec2 corner = whole * glm::ivec2(i % tiles.x, i / tiles.x);
    Tile tile(corner, glm::min(whole, picture_size - corner));
    draw(tile);
    if (tile.brick_count == 0) return;
    std::uint64_t count = 0;
    for (int y = 0; y < tile.size.y; ++y) count += std::popcount(tile.painted(y));
    painted += count;
  });
  return painted;
}

}  // namespace octavo
