// A piece's surface runs on a little past its core, and is cut off there. That false face lies
// inside the solid, so its neighbour's true surface hides it. Edges are smoothed by drawing the
// whole picture larger, since a piece cannot tell its false edges from its true ones.
#include "render/octree/front_to_back.h"
#include "render/paged/paged_renderer.h"
#include "render/surface/surface_renderer.h"

namespace octavo {
namespace {

constexpr std::int64_t most_doubled_pixels = 4'200'000;

/// Clear, with the frame's depths in a rectangle, each `factor` times along both sides.
void begin_clear(const Frame& frame, const PixelRect& rect, int factor, Frame& clear) {
  clear.prepare(factor * rect.size(), {.keep_depth = true});
  std::ranges::fill(clear.colours.values(), transparent);
  for_each_pixel({{0, 0}, clear.depth.size()}, [&](int x, int y) {
    clear.depth.at(x, y) = frame.depth.at(rect.least.x + x / factor, rect.least.y + y / factor);
  });
}

void lay_reduced(const Frame& fine, int factor, Frame& frame) {
  for_each_pixel({{0, 0}, frame.depth.size()}, [&](int x, int y) {
    const int left = factor * x;
    const int right = left + factor - 1;
    const auto of_row = [&](int row) {
      frame.depth.at(x, y) =
          std::min({frame.depth.at(x, y), fine.depth.at(left, row), fine.depth.at(right, row)});
      return blend(fine.colours.at(left, row), fine.colours.at(right, row), 128);
    };
    frame.colours.at(x, y) = over(blend(of_row(factor * y), of_row(factor * y + factor - 1), 128),
                                  frame.colours.at(x, y));
  });
}

}  // namespace

std::optional<int> level_of_pieces(const Layer& layer, const Shot& shot) {
  // The nodes of a piece are not those of the whole octree.
  if (!follows_pages(*layer.model) || shot.style.shading == Shading::levels) return std::nullopt;
  return level_of_pieces(*layer.model->scan(), shot, layer.pose);
}

std::optional<FrameStats> draw_paged(const Layer& layer, int level, const Shot& shot,
                                     int subsamples, Fetch fetch, Frame& frame) {
  const bool as_cubes = shot.style.shading == Shading::cubes;
  const bool can_double = std::ssize(frame.depth.values()) <= most_doubled_pixels &&
                          2 * std::max(shot.size.x, shot.size.y) <= max_picture_side;
  const int factor = subsamples > 1 && can_double && !as_cubes ? 2 : 1;
  Shot larger = shot;
  larger.size *= factor;
  larger.camera.pixel_size /= factor;
  Frame gathered;
  begin_clear(frame, {{0, 0}, frame.depth.size()}, factor, gathered);
  FrameStats stats;
  SurfaceRenderer surfaces;
  Frame part;
  const PieceWalk walk(*layer.model->scan()->original(), level, larger, layer.pose,
                       layer.look.cuts);
  const bool is_whole = walk.run(gathered.depth, fetch, [&](const ScanPiece& piece) {
    Layer own{model_within(piece, *layer.model, layer.look.cuts), layer.look, 1, layer.pose};
    if (!own.model) return;
    const Shot cropped = larger.cropped(piece.rect);
    if (as_cubes) {
      stats.add_work(draw_front_to_back(*own.model, cropped.view(own.model->grid(), own.pose),
                                        shot.method, {Shading::cubes, own.look, transparent, true},
                                        part));
    } else {
      std::ranges::copy(walk.sides_of(piece.core.widened(1)), std::back_inserter(own.look.cuts));
      begin_clear(gathered, piece.rect, 1, part);
      stats.add_work(surfaces.draw(own, cropped, 1, part));
    }
    for_each_pixel(piece.rect, [&, corner = piece.rect.least](int x, int y) {
      if (part.depth.at(x - corner.x, y - corner.y) >= gathered.depth.at(x, y)) return;
      gathered.depth.at(x, y) = part.depth.at(x - corner.x, y - corner.y);
      gathered.colours.at(x, y) = part.colours.at(x - corner.x, y - corner.y);
    });
  });
  if (!is_whole) return std::nullopt;
  lay_reduced(gathered, factor, frame);
  return stats;
}

}  // namespace octavo
