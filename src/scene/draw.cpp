// Opaque voxels are drawn first. All opaque bodies then go over them in one pass, and the volume's
// rays stop at both. Translucent things are blended in, farthest first, and highlights go on top.
#include "scene/draw.h"

#include <atomic>

#include "core/parallel.h"
#include "core/stopwatch.h"
#include "render/crowd/crowd.h"
#include "render/octree/front_to_back.h"
#include "render/paged/paged_renderer.h"
#include "voxels/octree/measures.h"

namespace octavo {
namespace {

constexpr std::size_t pixels_per_task = 1 << 14;

/// See Frame::reduction.
int reduction_in(const Stage& stage, const Shot& shot) {
  int most = 0;
  for (const VoxelInstance& layer : stage.voxels) {
    const std::shared_ptr<const Volume>& scan =
        &layer == stage.volume_voxels() ? stage.volume->scan : layer.model->scan();
    if (!scan || scan->original() == nullptr) continue;
    most = std::max(most, reduction_at(*scan, &layer == stage.volume_voxels()
                                                  ? level_of_pieces(*scan, shot, layer.pose)
                                                  : level_of_pieces(layer, shot)));
  }
  return most;
}

}  // namespace

void clear_frame(const Shot& shot, Frame& frame) {
  check_picture_size(shot.size);
  frame.prepare(shot.size, shot.style);
  parallel_chunks(frame.colours.values().size(), pixels_per_task,
                  [&](std::size_t begin, std::size_t end) {
                    const auto fill = [&]<class T>(Raster<T>& raster, T value) {
                      if (!raster.empty()) std::fill_n(&raster.values()[begin], end - begin, value);
                    };
                    fill(frame.colours, shot.style.background);
                    fill(frame.depth, std::numeric_limits<float>::infinity());
                    fill(frame.values, std::numeric_limits<float>::quiet_NaN());
                  });
}

bool is_smooth(const Shot& shot) {
  const Shading shading = shot.style.shading;
  return shading == Shading::none ||
         (shading == Shading::smooth && shot.quality != Quality::moving);
}

bool refines(const Stage& stage, const Shot& shot) {
  return shot.quality == Quality::photo ||
         (shot.quality == Quality::still &&
          (stage.volume || (!stage.voxels.empty() &&
                            (is_smooth(shot) || shot.occlusion || reduction_in(stage, shot) > 0))));
}

VoxelPass front_to_back(Method method) {
  return [method](const std::shared_ptr<const Model>& model, const View& view, const Style& style,
                  Frame& frame) { return draw_front_to_back(*model, view, method, style, frame); };
}

Frame& StageRenderer::new_veil(double opacity) {
  if (veil_count_ == veils_.size()) veils_.emplace_back();
  veils_[veil_count_].opacity = static_cast<float>(opacity);
  return veils_[veil_count_++].frame;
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
    for (std::size_t i = begin; i < end && !veils.empty(); ++i) {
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
    }
    covered += std::ranges::count_if(depths.subspan(begin, end - begin), [](float depth) {
      return depth < std::numeric_limits<float>::infinity();
    });
  });
  return covered;
}

FrameStats StageRenderer::draw_volume(const VolumeLayer& volume, const Shot& shot, Frame& frame) {
  const std::optional<int> level = level_of_pieces(*volume.scan, shot, volume.pose);
  return level ? *draw_paged(volume, *level, shot, Fetch::and_keep, frame)
               : volumes_.draw(volume, shot, frame);
}

FrameStats StageRenderer::draw_plain(const Stage& stage, const Shot& shot, const VoxelPass& pass,
                                     Frame& frame) {
  const std::optional<VolumeLayer> volume = stage.volume_layer();
  if (stage.meshes.empty() && stage.voxels.size() == 1) {
    if (volume) {
      clear_frame(shot, frame);
      return draw_volume(*volume, shot, frame);
    }
    if (stage.voxels[0].opacity == 1 && !shot.occlusion && !is_smooth(shot) &&
        !level_of_pieces(stage.voxels[0], shot))
      return draw_layer(stage.voxels[0],
                        shot.view(stage.voxels[0].model->grid(), stage.voxels[0].pose), shot.style,
                        pass, frame);
  }
  const bool has_voxels = !stage.voxels.empty();
  const BodiesToDraw bodies = bodies_to_draw(stage, shot);
  const bool mixes = has_voxels || bodies.by_opacity.size() > 1;
  Shot deep = shot;
  deep.style.keep_depth |= mixes || !bodies.splats.empty();
  deep.style.keep_voxels = false;
  veil_count_ = 0;
  FrameStats stats = has_voxels ? draw_voxels(stage, deep, pass, frame) : FrameStats();
  if (volume) {
    stats.add_work(draw_volume_among_bodies(stage, *volume, deep, frame));
  } else {
    stats.covered_pixels = draw_bodies(bodies, deep, {stage.wireframe, has_voxels}, frame);
  }
  stats.simplified = !bodies.splats.empty();
  if (mixes) stats.covered_pixels = blend_veils(frame);
  return stats;
}

FrameStats StageRenderer::draw_volume_among_bodies(const Stage& stage, const VolumeLayer& volume,
                                                   const Shot& shot, Frame& frame) {
  // Marks are never hidden, so they follow the volume.
  Stage bodies{.wireframe = stage.wireframe};
  Stage marks;
  for (const MeshInstance& mesh : stage.meshes) (mesh.body ? bodies : marks).meshes.push_back(mesh);
  draw_bodies(bodies_to_draw(bodies, shot), shot, {stage.wireframe, true}, frame);
  const FrameStats stats = draw_volume(volume, shot, frame);
  draw_bodies(bodies_to_draw(marks, shot), shot, {.over_frame = true}, frame);
  return stats;
}

void StageRenderer::draw_highlights(const Stage& stage, const Shot& shot, Frame& frame) {
  for (const Layer& layer : stage.highlights) {
    const std::vector<glm::dvec3> hull = hull_points(layer.model->octree());
    if (hull.empty()) continue;
    const Sighting seen(layer, bounding_ball(hull), shot);
    if (seen.rect.empty()) continue;
    draw_layer(layer, seen.cropped_view(), {.background = transparent}, front_to_back(), spare_);
    for (int y = 0; y < spare_.colours.height(); ++y) {
      Colour* row = &frame.colours.at(seen.rect.least.x, seen.rect.least.y + y);
      for (int x = 0; x < spare_.colours.width(); ++x) {
        const Colour lit = spare_.colours.at(x, y);
        if (lit != transparent)
          row[x] =
              mix(row[x], mix(lit, layer.look.colour, 0.4F), static_cast<float>(layer.opacity));
      }
    }
  }
}

FrameStats StageRenderer::draw_whole(const Stage& stage, const Shot& shot, const VoxelPass& pass,
                                     Frame& frame) {
  const Stopwatch watch;
  frame.reduction = reduction_in(stage, shot);
  const bool has_shadows = shot.quality == Quality::photo && shot.style.shading != Shading::none;
  Shot plain = shot;
  plain.style.keep_depth |= has_shadows;
  plain.occlusion &= !has_shadows;
  FrameStats stats = draw_plain(stage, plain, pass, frame);
  if (has_shadows) add_shadows(stage, shot, frame);
  draw_highlights(stage, shot, frame);
  // A back end that drew the whole frame has timed it more closely.
  if (stats.total_ms == 0 || has_shadows || !stage.highlights.empty())
    stats.total_ms = watch.elapsed_ms();
  return stats;
}

FrameStats StageRenderer::draw(const Stage& stage, const Shot& shot, Frame& frame,
                               const VoxelPass& pass) {
  const int reduction = reduction_in(stage, shot);
  Shot draft = shot;
  draft.quality = Quality::still;
  for (int shown = 0, coarser = 4; on_draft && reduction > 0 && coarser > 1; coarser /= 2) {
    draft.widest_voxel = coarser * shot.widest_voxel;
    const int own = reduction_in(stage, draft);
    if (own == reduction || own == std::exchange(shown, own)) continue;
    draw_whole(stage, draft, pass, frame);
    on_draft(frame);
  }
  greatest_reduction_ = std::max(greatest_reduction_, reduction);
  return draw_whole(stage, shot, pass, frame);
}

void StageRenderer::warn_if_coarse(Job& job) const {
  if (greatest_reduction_ < 2) return;
  job.warn(
      fmt::format("the scan is too large for memory, and is drawn at 1/{} of its resolution; a "
                  "still, closer or larger picture of a pyramid shows more",
                  greatest_reduction_));
}

}  // namespace octavo
