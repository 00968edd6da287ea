// Opaque voxels are drawn one model at a time, keeping the nearest at each pixel. All opaque bodies
// then go over them in one pass. Last, translucent things are blended in, farthest first.
#include "scene/draw.h"

#include <atomic>

#include "core/parallel.h"
#include "core/stopwatch.h"
#include "render/occlusion.h"
#include "render/octree/front_to_back.h"

namespace octavo {
namespace {

constexpr std::size_t pixels_per_task = 1 << 14;

void keep_nearer(const Frame& layer, Frame& frame) {
  const std::span depths = frame.depth.values();
  parallel_chunks(depths.size(), pixels_per_task, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) {
      if (layer.depth.values()[i] >= depths[i]) continue;
      depths[i] = layer.depth.values()[i];
      frame.colours.values()[i] = layer.colours.values()[i];
    }
  });
}

FrameStats draw_layer(const Layer& layer, const Shot& shot, const VoxelPass& pass, Frame& frame) {
  Style style = shot.style;
  style.look = layer.look;
  return pass(layer.model, shot.view(layer.model->grid(), layer.pose), style, frame);
}

}  // namespace

VoxelPass front_to_back(Method method) {
  return [method](const std::shared_ptr<const Model>& model, const View& view, const Style& style,
                  Frame& frame) { return draw_front_to_back(*model, view, method, style, frame); };
}

Frame& StageRenderer::new_veil(double opacity) {
  if (veil_count_ == veils_.size()) veils_.emplace_back();
  veils_[veil_count_].opacity = static_cast<float>(opacity);
  return veils_[veil_count_++].frame;
}

FrameStats StageRenderer::draw_voxels(const Stage& stage, const Shot& shot, const VoxelPass& pass,
                                      Frame& frame) {
  FrameStats total;
  bool blank = true;
  for (const Layer& layer : stage.voxels) {
    if (layer.opacity == 0) continue;
    Frame& target = layer.opacity < 1 ? new_veil(layer.opacity) : blank ? frame : spare_;
    const FrameStats stats = draw_layer(layer, shot, pass, target);
    total.nodes_visited += stats.nodes_visited;
    total.matrix_products += stats.matrix_products;
    total.transform_ms += stats.transform_ms;
    if (&target == &spare_) keep_nearer(spare_, frame);
    blank &= &target != &frame;
  }
  if (blank) meshes_.draw(std::span<const PosedMesh>(), shot, {}, frame);
  if (!blank && shot.occlusion) add_ambient_occlusion(frame, shot.camera.pixel_size);
  return total;
}

std::uint64_t StageRenderer::draw_bodies(const BodiesToDraw& bodies, const Shot& shot,
                                         const MeshStyle& style, Frame& frame) {
  std::uint64_t covered = 0;
  for (const auto& [opacity, parts] : bodies.by_opacity) {
    if (opacity < 1) {
      meshes_.draw(parts, shot, {style.wireframe}, new_veil(opacity));
    } else if (!parts.empty() || !style.over_frame) {
      covered = meshes_.draw(parts, shot, style, frame).covered_pixels;
    }
  }
  draw_splats(bodies.splats, frame);
  return covered;
}

std::uint64_t StageRenderer::blend_veils(Frame& frame) const {
  const std::span depths = frame.depth.values();
  const std::span veils = std::span(veils_).first(veil_count_);
  std::atomic<std::uint64_t> covered = 0;
  parallel_chunks(depths.size(), pixels_per_task, [&](std::size_t begin, std::size_t end) {
    std::vector<std::pair<float, const Veil*>> in_front;
    std::uint64_t count = 0;
    for (std::size_t i = begin; i < end; ++i) {
      in_front.clear();
      for (const Veil& veil : veils) {
        const float depth = veil.frame.depth.values()[i];
        if (depth < depths[i]) in_front.emplace_back(depth, &veil);
      }
      if (in_front.size() > 1) std::ranges::sort(in_front, std::greater());
      for (const auto& [depth, veil] : in_front) {
        frame.colours.values()[i] =
            mix(frame.colours.values()[i], veil->frame.colours.values()[i], veil->opacity);
        depths[i] = depth;
      }
      count += depths[i] < infinity ? 1 : 0;
    }
    covered += count;
  });
  return covered;
}

FrameStats StageRenderer::draw(const Stage& stage, const Shot& shot, Frame& frame,
                               const VoxelPass& pass) {
  if (stage.meshes.empty() && stage.voxels.size() == 1 && stage.voxels[0].opacity == 1 &&
      !shot.occlusion)
    return draw_layer(stage.voxels[0], shot, pass, frame);

  const Stopwatch watch;
  const bool has_voxels = !stage.voxels.empty();
  const BodiesToDraw bodies = bodies_to_draw(stage, shot);
  const bool mixes = has_voxels || bodies.by_opacity.size() > 1;
  Shot deep = shot;
  deep.style.keep_depth |= mixes || !bodies.splats.empty();
  deep.style.keep_voxels = false;
  veil_count_ = 0;
  FrameStats stats = has_voxels ? draw_voxels(stage, deep, pass, frame) : FrameStats();
  stats.covered_pixels = draw_bodies(bodies, deep, {stage.wireframe, has_voxels}, frame);
  stats.simplified = !bodies.splats.empty();
  if (mixes) stats.covered_pixels = blend_veils(frame);
  stats.total_ms = watch.elapsed_ms();
  return stats;
}

}  // namespace octavo
