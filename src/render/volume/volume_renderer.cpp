#include "render/volume/volume_renderer.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "render/volume/volume_renderer.cpp"
#include <hwy/foreach_target.h>

#include "render/rays/brick_walk-inl.h"
#include "render/volume/compositor-inl.h"
#include "render/volume/projectors-inl.h"

HWY_BEFORE_NAMESPACE();
namespace octavo::HWY_NAMESPACE {

FrameStats cast_through(const VolumeTask& task, const View& rays, Method method) {
  const int root_level = task.layer.ranges->root_level();
  const Mode mode = task.layer.look.mode;
  if (mode == Mode::volume)
    return paint_tiles<Compositor>(Compositor::Setting(task), rays, root_level, method);
  if (mode == Mode::mip || mode == Mode::minip)
    return paint_tiles<PeakProjector>(task, rays, root_level, method);
  return paint_tiles<SumProjector>(task, rays, root_level, method);
}

}  // namespace octavo::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace octavo {

HWY_EXPORT(cast_through);

Sampling sampling_for(const VolumeLayer& layer, const Shot& shot) {
  const Mode mode = layer.look.mode;
  const Grid& grid = layer.scan->grid();
  const double own_pixels = shot.view(grid, layer.pose).voxel_pixels();
  if (shot.quality != Quality::moving) return {1, still_step(own_pixels), 0.02F, 0.005F, 0.005F};
  // Sums blur what they pass, so they lose little by a coarser scan. A small one is quick as it is.
  const bool halved = (mode == Mode::mean || mode == Mode::xray) && !layer.mask &&
                      grid.voxels() > 4'000'000 && smallest(grid.size) >= 32;
  // About one ray a voxel, but small pictures can afford more.
  const double fewest_rays = halved ? 50'000 : 100'000;
  const double most_apart = std::sqrt(1.0 * shot.size.x * shot.size.y / fewest_rays);
  const double voxel_pixels = own_pixels * (halved ? 2 : 1);
  const int apart =
      std::max(static_cast<int>(std::clamp(voxel_pixels, 0.6 * most_apart, most_apart) + 0.3), 1);
  return {apart, 2 * still_step(own_pixels / apart), 0.08F, 0.02F, 0.02F, halved};
}

FrameStats VolumeRenderer::draw(const VolumeLayer& whole, const Shot& shot,
                                const Sampling& sampling, Frame& frame) {
  VolumeLayer layer = whole;
  if (sampling.halved) {
    const VolumeIndex::Halved& half = whole.ranges->halved(*whole.scan);
    layer.scan =
        std::make_shared<const Volume>(half.scan.placed(whole.scan->grid().index_to_patient));
    layer.ranges = half.index;
  }
  const VolumeTask task(layer, sampling, shot.style.shading != Shading::none, picture_);
  const View rays =
      picture_.begin(frame, shot.view(task.lattice, layer.pose), sampling.pixels_apart);
  const FrameStats stats = HWY_DYNAMIC_DISPATCH(cast_through)(task, rays, shot.method);
  picture_.lay_over(frame);
  return stats;
}

std::optional<double> pick(const VolumeLayer& layer, const Shot& shot, const glm::ivec2& pixel) {
  const Sampling fine;
  const auto cast = [&](const VolumeLayer& seen, double stop) {
    RayPicture picture;
    Frame frame;
    frame.depth = {1, 1, static_cast<float>(stop)};
    frame.values = {1, 1, 0};
    const VolumeTask task(seen, fine, false, picture);
    const View ray = picture.begin(frame, shot.view(task.lattice, seen.pose).only(pixel), 1);
    HWY_DYNAMIC_DISPATCH(cast_through)(task, ray, Method::basis);
    return std::pair(picture.depth.at(0, 0), picture.values.at(0, 0));
  };
  const auto [depth, value] = cast(layer, infinity);
  if (std::isfinite(depth)) return depth;
  const Mode mode = layer.look.mode;
  if ((mode != Mode::mip && mode != Mode::minip) || std::isnan(value)) return std::nullopt;
  // The least depth by which the ray has met its value, by bisection.
  const Grid& grid = layer.scan->grid();
  const View view = shot.view(grid, layer.pose);
  const double middle = (view.to_picture() * glm::dvec4(glm::dvec3(grid.size) / 2.0, 1)).z;
  const double reach =
      glm::length(glm::dvec3(grid.size) * glm::dvec3(glm::transpose(view.to_picture())[2]));
  glm::dvec2 ends(middle - reach, middle + reach);
  for (int round = 0; round < 16; ++round) {
    const double stop = (ends[0] + ends[1]) / 2;
    ends[std::abs(cast(layer, stop).second - value) <= 0.01 * layer.look.window.window ? 1 : 0] =
        stop;
  }
  return ends[1];
}

}  // namespace octavo
#endif
