// Each piece is cut to its core, so the pieces share out every ray between them. Their colours are
// composited from front to back; a projection takes the greatest or least of their values, or adds
// them.
#include "render/paged/paged_renderer.h"

namespace octavo {
namespace {

class RayGatherer {
 public:
  RayGatherer(const VolumeLayer& layer, const PieceWalk& walk, RayPicture& picture)
      : reach(picture.depth),
        look_(layer.look),
        walk_(walk),
        picture_(picture),
        sums_(picture.rays.x, picture.rays.y, glm::vec4(0)) {}

  /// `part` is the piece's own picture.
  void add(const ScanPiece& piece, const Frame& part) {
    const Extent centres{glm::max(piece.core.least, 0.0),
                         glm::min(piece.core.greatest, glm::dvec3(walk_.grid().size - 1))};
    for_each_pixel(piece.rect, [&](int x, int y) {
      const glm::ivec2 own = glm::ivec2(x, y) - piece.rect.least;
      if (look_.mode == Mode::volume)
        return composite({x, y}, part.colours.at(own.x, own.y), part.depth.at(own.x, own.y),
                         centres);
      if (const float value = part.values.at(own.x, own.y); !std::isnan(value))
        project({x, y}, value, centres);
    });
  }

  void finish() const {
    for_each_pixel({{0, 0}, picture_.rays}, [&](int x, int y) {
      glm::vec4 colour = sums_.at(x, y);
      if (colour.a == 0) return;
      if (is_projection(look_.mode)) {
        const float value = look_.mode == Mode::mean ? colour.r / colour.a : colour.r;
        if (!picture_.values.empty()) picture_.values.at(x, y) = value;
        const auto grey = static_cast<float>(
            std::clamp((value - look_.window.level) / look_.window.window + 0.5, 0.0, 1.0));
        colour = glm::vec4(glm::vec3(grey), 1) *
                 (std::isfinite(picture_.depth.at(x, y)) ? projection_veil : 1);
      }
      const glm::uvec4 levels = glm::min(colour, colour.a) * 255.F + 0.5F;
      picture_.colours.at(x, y) = levels.r | levels.g << 8 | levels.b << 16 | levels.a << 24;
    });
  }

  /// The depth at which each ray ends.
  Raster<float> reach;

 private:
  void composite(const glm::ivec2& pixel, Colour colour, float own_depth, const Extent& box) {
    if (colour == transparent) return;
    glm::vec4& sum = sums_.at(pixel.x, pixel.y);
    const float before = sum.a;
    sum +=
        (1 - before) / 255 *
        glm::vec4(channel(colour, 0), channel(colour, 1), channel(colour, 2), channel(colour, 3));
    if (before < look_.depth_share && sum.a >= look_.depth_share) {
      float& depth = picture_.depth.at(pixel.x, pixel.y);
      const glm::dvec2 ends = walk_.chord(box, pixel);
      depth = own_depth < depth ? own_depth
                                : std::min(depth, static_cast<float>((ends[0] + ends[1]) / 2));
    }
    if (sum.a < 0.995F) return;
    sum /= sum.a;
    reach.at(pixel.x, pixel.y) = std::numeric_limits<float>::lowest();
  }

  /// The sum's red is the value, and its alpha the weight so far.
  void project(const glm::ivec2& pixel, float value, const Extent& box) {
    glm::vec4& sum = sums_.at(pixel.x, pixel.y);
    float weight = 1;
    if (look_.mode == Mode::mean) {
      const glm::dvec2 ends = walk_.chord(box, pixel);
      weight = static_cast<float>(
          std::max(std::min<double>(ends[1], reach.at(pixel.x, pixel.y)) - ends[0], 1e-9));
    }
    if (look_.mode == Mode::mean || look_.mode == Mode::xray) {
      sum.r += weight * value;
    } else if (sum.a == 0 || (look_.mode == Mode::mip) == (value > sum.r)) {
      sum.r = value;
    }
    sum.a += weight;
  }

  const VolumeLook& look_;
  const PieceWalk& walk_;
  RayPicture& picture_;
  Raster<glm::vec4> sums_;
};

}  // namespace

std::optional<FrameStats> draw_paged(const VolumeLayer& layer, int level, const Shot& shot,
                                     Fetch fetch, Frame& frame) {
  const PieceWalk walk(*layer.scan->original(), level, shot, layer.pose, layer.cuts);
  RayPicture picture;
  picture.begin(frame, shot.view(walk.grid(), layer.pose), 1);
  RayGatherer rays(layer, walk, picture);
  FrameStats stats;
  VolumeRenderer volumes;
  Frame part;
  const bool is_whole = walk.run(rays.reach, fetch, [&](const ScanPiece& piece) {
    VolumeLayer own{
        piece.values, std::make_shared<const VolumeIndex>(*piece.values, layer.ranges->whole()),
        layer.look,   nullptr,
        layer.cuts,   layer.pose};
    if (layer.mask) {
      own.mask = model_within(piece, layer.fine_mask ? *layer.fine_mask : *layer.mask, layer.cuts);
      if (!own.mask) own.mask = std::make_shared<const Model>(Octree(piece.values->grid(), {}));
    }
    std::ranges::copy(walk.sides_of(piece.core), std::back_inserter(own.walls));
    part.prepare(piece.rect.size(),
                 {.keep_depth = true, .keep_values = is_projection(layer.look.mode)});
    std::ranges::fill(part.colours.values(), transparent);
    for (int y = 0; y < part.depth.height(); ++y)
      std::copy_n(&rays.reach.at(piece.rect.least.x, piece.rect.least.y + y), part.depth.width(),
                  &part.depth.at(0, y));
    stats.add_work(volumes.draw(own, shot.cropped(piece.rect), part));
    rays.add(piece, part);
  });
  if (!is_whole) return std::nullopt;
  rays.finish();
  picture.lay_over(frame);
  return stats;
}

}  // namespace octavo
