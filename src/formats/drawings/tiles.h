// A drawing that is larger than the printer's paper, spread over pages that are then joined.
#pragma once

#include "core/artwork.h"

namespace octavo {

/// Round each page, what it shows is shown again by its neighbour, or is lost to the printer.
inline constexpr double tile_margin = 12;

struct Tile {
  /// Its row's letter and its column's number, from the top left: "B3".
  std::string name;
  /// With the page's least corner at the origin. A frame shows where to trim it, and crosses and
  /// the names of its neighbours how to join it.
  Artwork artwork;
};

/// The page as it is or turned, whichever covers the size with fewer.
glm::dvec2 best_turned(const glm::dvec2& page, const glm::dvec2& size);

/// Of the lines, polylines and texts between the origin and `size`. Throws Error past 500 pages.
std::vector<Tile> tiles_of(const Artwork& artwork, const glm::dvec2& size, const glm::dvec2& page);

}  // namespace octavo
