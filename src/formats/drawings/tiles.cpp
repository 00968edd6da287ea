#include "formats/drawings/tiles.h"

#include "core/error.h"

namespace octavo {
namespace {

glm::dvec2 tile_counts(const glm::dvec2& page, const glm::dvec2& size) {
  return glm::max(glm::ceil(size / (page - 2 * tile_margin) - 1e-9), 1.0);
}

std::string tile_name(const glm::ivec2& place) {
  return fmt::format("{}{}", std::string(1 + place.y / 26, static_cast<char>('A' + place.y % 26)),
                     place.x + 1);
}

/// The same, less whatever surely misses the page.
Artwork::Layer shifted_onto(Artwork::Layer layer, const glm::dvec2& shift, const glm::dvec2& page) {
  for (Artwork::Line& line : layer.lines) line = {line.from + shift, line.to + shift};
  for (Artwork::Text& text : layer.texts) text.centre += shift;
  for (Artwork::Polyline& line : layer.polylines) {
    for (glm::dvec2& point : line.points) point += shift;
  }
  const auto misses = [&](const glm::dvec2& one, const glm::dvec2& other) {
    return glm::any(glm::lessThan(glm::max(one, other), -page / 4.0)) ||
           glm::any(glm::greaterThan(glm::min(one, other), 1.25 * page));
  };
  std::erase_if(layer.lines, [&](const Artwork::Line& line) { return misses(line.from, line.to); });
  std::erase_if(layer.texts,
                [&](const Artwork::Text& text) { return misses(text.centre, text.centre); });
  return layer;
}

Artwork::Layer joining_marks(const glm::ivec2& place, const glm::ivec2& counts,
                             const glm::dvec2& page) {
  Artwork::Layer marks{"JOIN", rgb(0x808080)};
  const glm::dvec2 middle = page / 2.0;
  const glm::dvec2 half = middle - tile_margin;
  marks.polylines.push_back({{middle - half, middle + half * glm::dvec2(1, -1), middle + half,
                              middle + half * glm::dvec2(-1, 1)}});
  for (const glm::ivec2 step : {glm::ivec2(1, 0), {0, 1}, {-1, 0}, {0, -1}}) {
    const glm::ivec2 next = place + step;
    if (next != glm::clamp(next, glm::ivec2(0), counts - 1)) continue;
    const glm::dvec2 outward(step.x, -step.y);
    const glm::dvec2 along(outward.y, outward.x);
    marks.texts.push_back(
        {"join to " + tile_name(next), middle + (half - 3.0) * outward, 2, step.x != 0 ? 90.0 : 0});
    for (const double share : {-0.7, 0.7}) {
      const glm::dvec2 cross = middle + half * (outward + share * along);
      for (const glm::dvec2 arm : {glm::dvec2(5, 5), {5, -5}})
        marks.lines.push_back({cross - arm, cross + arm});
    }
  }
  return marks;
}

}  // namespace

glm::dvec2 best_turned(const glm::dvec2& page, const glm::dvec2& size) {
  return std::ranges::min({page, glm::dvec2(page.y, page.x)}, {}, [&](const glm::dvec2& way) {
    return tile_counts(way, size).x * tile_counts(way, size).y;
  });
}

std::vector<Tile> tiles_of(const Artwork& artwork, const glm::dvec2& size, const glm::dvec2& page) {
  constexpr double most_tiles = 500;
  const glm::dvec2 counts = tile_counts(page, size);
  if (counts.x * counts.y > most_tiles)
    throw Error(
        "it would take {:.0f} pages, and the limit is {}; use larger pages or a smaller scale",
        counts.x * counts.y, most_tiles);
  const glm::dvec2 pitch = page - 2 * tile_margin;
  std::vector<Tile> tiles;
  for (int row = 0; row < counts.y; ++row) {
    for (int column = 0; column < counts.x; ++column) {
      const glm::dvec2 corner(column * pitch.x, size.y - (row + 1) * pitch.y);
      Tile& tile = tiles.emplace_back(Tile{tile_name({column, row}), {artwork.title}});
      for (const Artwork::Layer& layer : artwork.layers)
        tile.artwork.layers.push_back(shifted_onto(layer, tile_margin - corner, page));
      tile.artwork.layers.push_back(joining_marks({column, row}, counts, page));
    }
  }
  return tiles;
}

}  // namespace octavo
