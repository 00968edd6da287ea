#include "render/layers.h"

#include <atomic>

#include "core/parallel.h"
#include "core/stopwatch.h"
#include "render/occlusion.h"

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

struct Veil {
  const Frame* frame;
  float opacity;
};

/// Blends from the farthest to the nearest, and returns the pixels that any layer covers.
std::uint64_t draw_veils(const std::vector<Veil>& veils, Frame& frame) {
  const std::span depths = frame.depth.values();
  std::atomic<std::uint64_t> covered = 0;
  parallel_chunks(depths.size(), pixels_per_task, [&](std::size_t begin, std::size_t end) {
    std::vector<std::pair<float, const Veil*>> in_front;
    std::uint64_t count = 0;
    for (std::size_t i = begin; i < end; ++i) {
      in_front.clear();
      for (const Veil& veil : veils) {
        const float depth = veil.frame->depth.values()[i];
        if (depth < depths[i]) in_front.emplace_back(depth, &veil);
      }
      if (in_front.size() > 1) std::ranges::sort(in_front, std::greater());
      for (const auto& [depth, veil] : in_front) {
        frame.colours.values()[i] =
            mix(frame.colours.values()[i], veil->frame->colours.values()[i], veil->opacity);
        depths[i] = depth;
      }
      count += depths[i] < infinity ? 1 : 0;
    }
    covered += count;
  });
  return covered;
}

}  // namespace

FrameStats Compositor::draw(std::span<const Layer> layers, const Shot& shot,
                            const DrawLayer& draw_layer, Frame& frame) {
  Style style = shot.style;
  if (layers.size() == 1 && layers[0].opacity == 1 && !shot.occlusion) {
    style.look = layers[0].look;
    return draw_layer(0, shot.view(layers[0]), style, frame);
  }
  const Stopwatch watch;
  style.keep_depth = true;
  style.keep_voxels = false;
  frame.prepare(shot.size, style);
  std::ranges::fill(frame.colours.values(), style.background);
  std::ranges::fill(frame.depth.values(), infinity);
  frames_.resize(layers.size());
  FrameStats total;
  std::vector<Veil> veils;
  for (std::size_t i = 0; i < layers.size(); ++i) {
    if (layers[i].opacity == 0) continue;
    style.look = layers[i].look;
    const FrameStats stats = draw_layer(i, shot.view(layers[i]), style, frames_[i]);
    total.nodes_visited += stats.nodes_visited;
    total.matrix_products += stats.matrix_products;
    total.transform_ms += stats.transform_ms;
    if (layers[i].opacity == 1) {
      keep_nearer(frames_[i], frame);
    } else {
      veils.push_back({&frames_[i], static_cast<float>(layers[i].opacity)});
    }
  }
  if (shot.occlusion) add_ambient_occlusion(frame, shot.camera.pixel_size);
  total.covered_pixels = draw_veils(veils, frame);
  total.total_ms = watch.elapsed_ms();
  return total;
}

FrameStats Compositor::draw(std::span<const Layer> layers, const Shot& shot, Frame& frame) {
  const auto draw_layer = [&](std::size_t layer, const View& view, const Style& style,
                              Frame& target) {
    return draw_front_to_back(*layers[layer].model, view, Method::basis, style, target);
  };
  return draw(layers, shot, draw_layer, frame);
}

std::optional<LayerPick> pick(std::span<const Layer> layers, const Shot& shot,
                              const glm::ivec2& pixel) {
  std::optional<LayerPick> best;
  std::pair<bool, double> best_rank{true, infinity};
  for (std::size_t i = 0; i < layers.size(); ++i) {
    const View view = shot.view(layers[i]);
    const std::optional<Pick> hit =
        layers[i].opacity > 0 ? pick(*layers[i].model, view, pixel) : std::nullopt;
    if (!hit) continue;
    const std::pair rank(layers[i].opacity < 1, map_point(view.to_picture(), hit->point).z);
    if (rank >= best_rank) continue;
    const Grid& grid = layers[i].model->grid();
    best = {i, map_point(grid.index_to_patient, hit->voxel),
            map_point(grid.voxel_to_patient(), hit->point)};
    best_rank = rank;
  }
  return best;
}

}  // namespace octavo
