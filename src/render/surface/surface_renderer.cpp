#include "render/surface/surface_renderer.h"

#include "core/parallel.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "render/surface/surface_renderer.cpp"
#include <hwy/foreach_target.h>

#include "render/rays/brick_walk-inl.h"
#include "render/surface/surface_painter-inl.h"

HWY_BEFORE_NAMESPACE();
namespace octavo::HWY_NAMESPACE {

FrameStats trace_surface(const SurfaceTask& task, const View& rays, int subsamples, Method method) {
  const int needed = std::bit_width(static_cast<unsigned>(largest(task.lattice.size)));
  return paint_tiles<SurfacePainter>(SurfacePass{task, subsamples}, rays,
                                     std::clamp(needed, brick_level, max_depth), method);
}

/// Where the colours bend sharply from one pixel through the next. An even slope of light is no
/// edge.
HWY_INLINE auto bends(const Colour* before, const Colour* middle, const Colour* after) {
  const auto level = [](const Colour* colours) HWY_ATTR {
    const Words colour = hn::LoadU(words, colours);
    const Words bytes = hn::Set(words, 0xFF00FF);
    const Words pairs = (colour & bytes) + (hn::ShiftRight<8>(colour) & bytes);
    return hn::BitCast(ints, (pairs & hn::Set(words, 0xFFFF)) + hn::ShiftRight<16>(pairs));
  };
  constexpr int sharpest_smooth = 90;
  return hn::Abs(level(before) + level(after) - level(middle) - level(middle)) >
         hn::Set(ints, sharpest_smooth);
}

/// Where the depths do, by this much or more; or one is infinite.
HWY_INLINE auto breaks(const float* middle, std::ptrdiff_t step, float least) {
  const Floats bend = hn::LoadU(floats, middle - step) + hn::LoadU(floats, middle + step) -
                      splat(2) * hn::LoadU(floats, middle);
  return hn::RebindMask(ints, hn::Not(hn::Abs(bend) < splat(least)));
}

/// Marks the pixels at which both the colours and the depths bend, but for those on the picture's
/// border.
void find_edges(const RayPicture& picture, float least_break, EdgePixels& edges) {
  const Image& image = picture.colours;
  const glm::ivec2 last = picture.rays - 1;
  edges.reset({image.width(), image.height()});
  if (last.x <= lanes) return;
  parallel_chunks(last.y, 16, [&](std::size_t begin, std::size_t end) HWY_ATTR {
    for (auto y = std::max(static_cast<int>(begin), 1); y < static_cast<int>(end); ++y) {
      for (int next = 1; next < last.x; next += lanes) {
        const int x = std::min(next, last.x - lanes);
        const Colour* row = &image.at(x, y);
        const auto along = [&](std::ptrdiff_t step) HWY_ATTR {
          return hn::And(bends(row - step, row, row + step),
                         breaks(&picture.depth.at(x, y), step, least_break));
        };
        const auto sharp = hn::Or(along(1), along(image.width()));
        for_each_bit(bits_of(ints, sharp), [&](int lane) HWY_ATTR { edges.mark({x + lane, y}); });
      }
    }
  });
}

}  // namespace octavo::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace octavo {

HWY_EXPORT(trace_surface);
HWY_EXPORT(find_edges);

FrameStats SurfaceRenderer::draw(const Layer& layer, const Shot& shot, int subsamples,
                                 Frame& frame) {
  const SurfaceTask task(layer, shot.style.shading != Shading::none, frame.depth, edges_, picture_);
  const View rays = picture_.begin(frame, shot.view(task.lattice, layer.pose), 1);
  FrameStats stats = HWY_DYNAMIC_DISPATCH(trace_surface)(task, rays, 1, shot.method);
  if (subsamples > 1) {
    // Light alone changes no faster than the voxels, so where those are wider than pixels, only
    // outlines need more rays. Labels and cut faces have edges with no break in depth.
    const bool only_outlines = shot.quality == Quality::still && rays.voxel_pixels() > 1.5 &&
                               !layer.look.labels && task.cuts.empty();
    const auto least_break = static_cast<float>(only_outlines ? 3 * shot.camera.pixel_size : 0);
    HWY_DYNAMIC_DISPATCH(find_edges)(picture_, least_break, edges_);
    const double spacing = 1.0 / subsamples;
    const View fine =
        rays.resampled(glm::dvec2(spacing / 2 - 0.5), spacing, shot.size * subsamples);
    stats.add_work(HWY_DYNAMIC_DISPATCH(trace_surface)(task, fine, subsamples, shot.method));
  }
  picture_.lay_over(frame);
  return stats;
}

}  // namespace octavo
#endif
