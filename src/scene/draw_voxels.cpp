// Voxels are drawn one model at a time, each in its own rectangle, keeping the nearest at each
// pixel. The small ones of a crowd are drawn all at once, as dots.
#include "core/parallel.h"
#include "render/crowd/crowd.h"
#include "render/occlusion.h"
#include "render/paged/paged_renderer.h"
#include "scene/draw.h"

namespace octavo {
namespace {

/// Fewer models than this are drawn quickly enough one by one, and exactly.
constexpr std::size_t least_voxel_crowd = 16;

void keep_nearer(const Frame& part, const glm::ivec2& corner, Frame& frame) {
  const int width = part.depth.width();
  parallel_chunks(part.depth.height(), 1 + (1 << 15) / width,
                  [&](std::size_t begin, std::size_t end) {
                    for (auto y = static_cast<int>(begin); y < static_cast<int>(end); ++y) {
                      const float* new_depths = &part.depth.at(0, y);
                      const Colour* new_colours = &part.colours.at(0, y);
                      float* depths = &frame.depth.at(corner.x, corner.y + y);
                      Colour* colours = &frame.colours.at(corner.x, corner.y + y);
                      for (int x = 0, count = width; x < count; ++x) {
                        const Colour nearer = new_depths[x] < depths[x] ? ~Colour{0} : 0;
                        colours[x] = (new_colours[x] & nearer) | (colours[x] & ~nearer);
                        depths[x] = std::min(depths[x], new_depths[x]);
                      }
                    }
                  });
}

/// Each pixel takes the mean colour and the least depth of four.
void halve(const Frame& fine, Frame& frame) {
  parallel_chunks(frame.depth.height(), 16, [&](std::size_t begin, std::size_t end) {
    for (auto y = static_cast<int>(begin); y < static_cast<int>(end); ++y) {
      for (int x = 0; x < frame.depth.width(); ++x) {
        const auto of_row = [&](int row) {
          return std::pair(blend(fine.colours.at(2 * x, row), fine.colours.at(2 * x + 1, row), 128),
                           std::min(fine.depth.at(2 * x, row), fine.depth.at(2 * x + 1, row)));
        };
        const auto [upper, lower] = std::array{of_row(2 * y), of_row(2 * y + 1)};
        frame.colours.at(x, y) = blend(upper.first, lower.first, 128);
        frame.depth.at(x, y) = std::min(upper.second, lower.second);
      }
    }
  });
}

/// A preview's model may reach beyond the ball of the one that it stands for.
bool has_ball(const VoxelInstance& layer) {
  return layer.drawable && layer.drawable->model == layer.model;
}

bool is_copy_of(const VoxelInstance& one, const VoxelInstance& other) {
  return one.model == other.model && one.opacity == other.opacity && one.look == other.look;
}

}  // namespace

FrameStats StageRenderer::draw_layer(const Layer& layer, const View& view, Style style,
                                     const VoxelPass& pass, Frame& frame) {
  style.look = layer.look;
  return pass(layer.model, view, style, frame);
}

FrameStats StageRenderer::draw_small_ones(std::vector<const VoxelInstance*>& layers,
                                          const Shot& shot, Frame& frame) {
  const bool is_doubled = shot.quality != Quality::moving &&
                          2 * std::max(shot.size.x, shot.size.y) <= max_picture_side / 2;
  Shot fine = shot;
  if (is_doubled) {
    fine.size *= 2;
    fine.camera.pixel_size /= 2;
  }
  std::vector<Sighting> crowd;
  crowd.reserve(layers.size());
  std::erase_if(layers, [&](const VoxelInstance* layer) {
    if (!has_ball(*layer)) return false;
    const Sighting seen(*layer, layer->drawable->ball, fine);
    if (!seen.rect.empty() && seen.suits_dots()) crowd.push_back(seen);
    return seen.rect.empty() || seen.suits_dots();
  });
  Frame& target = is_doubled ? spare_ : frame;
  clear_frame(fine, target);
  const FrameStats stats = draw_crowd(crowd, shot.method, target);
  if (is_doubled) {
    clear_frame(shot, frame);
    halve(spare_, frame);
  }
  return stats;
}

FrameStats StageRenderer::draw_over(const VoxelInstance& layer, const Shot& shot,
                                    const VoxelPass& pass, int subsamples, Frame& frame) {
  if (const std::optional<int> level = level_of_pieces(layer, shot))
    return *draw_paged(layer, *level, shot, subsamples, Fetch::and_keep, frame);
  if (is_smooth(shot)) return surfaces_.draw(layer, shot, subsamples, frame);
  Sighting seen(layer, has_ball(layer) ? layer.drawable->ball : Sphere(), shot);
  if (!has_ball(layer)) seen.rect = {{0, 0}, shot.size};
  if (seen.rect.empty()) return {};
  const FrameStats stats = draw_layer(layer, seen.cropped_view(), shot.style, pass, spare_);
  keep_nearer(spare_, seen.rect.least, frame);
  return stats;
}

FrameStats StageRenderer::draw_together(std::vector<const VoxelInstance*> layers, const Shot& shot,
                                        const VoxelPass& pass, int subsamples, Frame& frame) {
  FrameStats total;
  if (layers.size() >= least_voxel_crowd && shot.style.shading != Shading::none) {
    total.add_work(draw_small_ones(layers, shot, frame));
  } else if (layers.empty() || is_smooth(shot) || level_of_pieces(*layers.front(), shot)) {
    clear_frame(shot, frame);
  } else {
    const Layer& first = *layers.front();
    total.add_work(
        draw_layer(first, shot.view(first.model->grid(), first.pose), shot.style, pass, frame));
    layers.erase(layers.begin());
  }
  for (const VoxelInstance* layer : layers)
    total.add_work(draw_over(*layer, shot, pass, subsamples, frame));
  return total;
}

FrameStats StageRenderer::draw_voxels(const Stage& stage, const Shot& shot, const VoxelPass& pass,
                                      Frame& frame) {
  std::vector<const VoxelInstance*> opaque;
  // The copies of one translucent object share a veil.
  std::vector<std::vector<const VoxelInstance*>> veiled;
  const VoxelInstance* replaced = stage.volume_voxels();
  for (const VoxelInstance& layer : stage.voxels) {
    if (layer.opacity == 0 || &layer == replaced) continue;
    if (layer.opacity < 1 && (veiled.empty() || !is_copy_of(layer, *veiled.back().front())))
      veiled.emplace_back();
    (layer.opacity < 1 ? veiled.back() : opaque).push_back(&layer);
  }
  FrameStats total = draw_together(opaque, shot, pass, 1 << static_cast<int>(shot.quality), frame);
  for (const std::vector<const VoxelInstance*>& copies : veiled)
    total.add_work(draw_together(copies, shot, pass, 1, new_veil(copies.front()->opacity)));
  if (!opaque.empty() && shot.occlusion)
    add_ambient_occlusion(frame, shot.camera.pixel_size, shot.quality);
  return total;
}

}  // namespace octavo
