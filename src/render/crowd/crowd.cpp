// Each model has a pose of its own, so no stamp can serve two. Instead, the surface nodes of the
// level that is just under a pixel are placed as dots. Models and their blocks go from front to
// back in each tile, and those behind what has been drawn are passed over.
#include "render/crowd/crowd.h"

#include <mutex>

#include "core/parallel.h"
#include "render/crowd/dotted.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "render/crowd/crowd.cpp"
#include <hwy/foreach_target.h>

#include "render/crowd/dot_tile-inl.h"

HWY_BEFORE_NAMESPACE();
namespace octavo::HWY_NAMESPACE {

template <class Placer>
FrameStats draw_dots_by(std::span<const Dotted> models, Frame& frame) {
  const PixelRect whole{{0, 0}, {frame.colours.width(), frame.colours.height()}};
  const glm::ivec2 tiles = (whole.end + DotTile::side - 1) / DotTile::side;
  FrameStats total{.matrix_products = Placer::setup_products * models.size()};
  std::mutex mutex;
  parallel_for(static_cast<std::size_t>(tiles.x) * tiles.y, [&](std::size_t i) HWY_ATTR {
    const glm::ivec2 corner = DotTile::side * glm::ivec2(i % tiles.x, i / tiles.x);
    const PixelRect rect = whole & PixelRect{corner, corner + DotTile::side};
    const auto is_here = [&](const Dotted& model) {
      return !(model.sighting->rect & rect).empty();
    };
    if (std::ranges::none_of(models, is_here)) return;
    DotTile tile(rect, frame);
    for (const Dotted& model : models) {
      if (is_here(model)) tile.draw<Placer>(model);
    }
    tile.finish();
    const std::scoped_lock lock(mutex);
    total.add_work(tile.stats);
  });
  return total;
}

FrameStats draw_dots(std::span<const Dotted> models, Method method, Frame& frame) {
  return method == Method::basis ? draw_dots_by<BasisDots>(models, frame)
                                 : draw_dots_by<MatrixDots>(models, frame);
}

}  // namespace octavo::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace octavo {

HWY_EXPORT(draw_dots);

Sighting::Sighting(const Layer& its_layer, const Sphere& ball, const Shot& shot)
    : layer(&its_layer),
      view(shot.view(its_layer.model->grid(), its_layer.pose)),
      rect{{0, 0}, shot.size} {
  const Camera& camera = shot.camera;
  const glm::dmat4 motion = shot.motion * layer->pose;
  const glm::dvec3 centre = (map_point(motion, ball.centre) - camera.centre) * camera.axes;
  // Right, up and away; a motion may stretch the ball.
  const glm::dmat3 rows = glm::transpose(glm::dmat3(motion)) * camera.axes;
  const glm::dvec3 reach =
      ball.radius * glm::dvec3(glm::length(rows[0]), glm::length(rows[1]), glm::length(rows[2]));
  nearest = centre.z - reach.z;
  farthest = centre.z + reach.z;
  const glm::dvec2 w = 1.0 + glm::dvec2(nearest, farthest) / view.eye_distance();
  if (w[1] <= 0) rect = {};
  if (w[0] <= 0) return;
  const glm::dvec2 size = shot.size;
  const glm::dvec2 low = (glm::dvec2(centre.x, -centre.y) - glm::dvec2(reach)) / camera.pixel_size;
  const glm::dvec2 high = low + 2.0 * glm::dvec2(reach) / camera.pixel_size;
  rect = {glm::clamp(size / 2.0 + glm::min(low / w[0], low / w[1]) - 2.0, glm::dvec2(0), size),
          glm::clamp(size / 2.0 + glm::max(high / w[0], high / w[1]) + 3.0, glm::dvec2(0), size)};
}

int dot_level(const Model& model, const View& view, double depth) {
  // A lattice of a by b, at any angle, has a point in every pixel while a + b is at most √2. A
  // surface is seldom just one layer of dots, so a little more leaves hardly a hole.
  constexpr double most_pixels = 1.6;
  const glm::dvec3 sides = model.grid().spacing() / largest(model.grid().spacing());
  const double pixels =
      view.voxel_pixels(depth) * std::max(sides.x + sides.y + sides.z - smallest(sides), 1.5);
  return std::min(std::ilogb(most_pixels / pixels), model.octree().depth());
}

bool Sighting::suits_dots() const {
  return dot_level(*layer->model, view, nearest) >= -1 &&
         view.voxel_pixels(nearest) < 2 * view.voxel_pixels(farthest) && !layer->look.labels &&
         layer->look.cuts.empty();
}

Dotted::Dotted(const Sighting& seen) : sighting(&seen) {
  const Model& model = *seen.layer->model;
  const int wanted = dot_level(model, seen.view, seen.nearest);
  const int level = std::max(wanted, 0);
  const glm::dvec3 gaze = seen.view.gaze((seen.rect.least + seen.rect.end) / 2);
  aspect = &model.dots(level).seen_from((gaze.x < 0 ? 4 : 0) + (gaze.y < 0 ? 2 : 0) +
                                        (gaze.z < 0 ? 1 : 0));
  map = seen.view.to_picture() * glm::dmat4(glm::dmat3(1 << level));
  cell_edges = glm::mat4(map);
  dot_side = wanted < 0 ? 2 : 1;
}

FrameStats draw_crowd(std::span<const Sighting> crowd, Method method, Frame& frame) {
  std::vector<Dotted> models(crowd.begin(), crowd.end());
  std::ranges::stable_sort(models, {}, [](const Dotted& model) { return model.sighting->nearest; });
  return HWY_DYNAMIC_DISPATCH(draw_dots)(models, method, frame);
}

}  // namespace octavo
#endif
