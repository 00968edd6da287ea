#include "render/paged/paged_slice.h"
#include "render/paged/piece_walk.h"
#include "render/slice/section.h"
#include "scene/draw.h"

namespace octavo {
namespace {

/// Pale colours would not show on bone.
Colour vivid(Colour colour) {
  const glm::vec3 value(channel(colour, 0), channel(colour, 1), channel(colour, 2));
  if (largest(value) - smallest(value) < 8) return rgb(0xFFB347);
  const glm::uvec3 full =
      60.F + 195.F * (value - smallest(value)) / (largest(value) - smallest(value));
  return rgb(full.r << 16 | full.g << 8 | full.b);
}

/// Over an anatomy, the fill is thin enough to read the values through it.
Marking marking_of(const VoxelInstance& instance, const Backdrop& backdrop,
                   const SliceStyle& style) {
  const bool labelled = instance.look.labels != nullptr;
  const bool over_anatomy = backdrop.scan && !(labelled && backdrop.scan == instance.model->scan());
  const double fill = !over_anatomy ? 0.8 : !style.tint ? 0 : labelled ? 0.35 : 0.22;
  return {.colour = backdrop.scan ? vivid(instance.look.colour) : instance.look.colour,
          .fill = static_cast<float>(fill * instance.opacity),
          .parts_labels = labelled && over_anatomy,
          .cells = style.cells};
}

MeshScene sections_of(const Stage& stage, const Shot& shot) {
  const Camera& camera = shot.camera;
  const double scale = largest(Grid{.index_to_patient = shot.motion}.spacing());
  MeshScene outlines;
  for (const MeshInstance& instance : stage.meshes) {
    if (!instance.body || instance.body->extent.empty()) continue;
    const Extent& extent = instance.body->extent;
    const glm::dvec3 centre = map_point(shot.motion * instance.pose, extent.centre());
    if (std::abs(glm::dot(centre - camera.centre, camera.axes[2])) > scale * extent.diagonal() / 2)
      continue;
    const MeshScene& mesh = *instance.mesh;
    add_section({&mesh, shot.motion * instance.pose}, camera,
                vivid(mesh.colours.empty() ? body_ink::wire : mesh.colours[0]), outlines);
  }
  return outlines;
}

}  // namespace

int StageRenderer::draw_slab(const Backdrop& backdrop, const VolumeLook& look, const Shot& shot,
                             double thickness, Frame& frame) {
  const glm::dmat4 to_scan = glm::inverse(shot.motion * backdrop.pose);
  VolumeLayer layer{backdrop.scan, backdrop.ranges, look, nullptr, {}, backdrop.pose};
  for (const double side : {-1, 1}) {
    const glm::dvec3 normal = side * shot.camera.axes[2];
    layer.cuts.push_back(
        moved(half_space(normal, shot.camera.centre + thickness / 2 * normal), to_scan));
  }
  draw_volume(layer, shot, frame);
  return reduction_at(*layer.scan, level_of_pieces(*layer.scan, shot, layer.pose));
}

int StageRenderer::sample_slice(const Backdrop& backdrop, const Shot& shot, const SliceStyle& style,
                                Frame& frame) {
  frame.prepare(shot.size, {.keep_values = true});
  if (style.slab == 0 || !is_projection(style.slab_mode))
    return sample_finely(*backdrop.scan, backdrop.pose, shot, frame.values);
  return draw_slab(backdrop, {.mode = style.slab_mode, .window = backdrop.contrast}, shot,
                   style.slab, frame);
}

void StageRenderer::draw_slice(const Stage& stage, const Shot& shot, const SliceStyle& style,
                               Frame& frame) {
  check_picture_size(shot.size);
  const Camera& camera = shot.camera;
  const Backdrop& backdrop = stage.backdrop;
  frame.prepare(shot.size, {});
  frame.reduction = backdrop.scan ? sample_slice(backdrop, shot, style, frame) : 0;
  std::ranges::fill(frame.colours.values(), shot.style.background);
  if (style.slab > 0 && style.slab_mode == Mode::volume && stage.volume && backdrop.scan) {
    frame.reduction = draw_slab(backdrop, stage.volume->look, shot, style.slab, frame);
  } else {
    paint_values(frame.values, backdrop.contrast, frame.colours);
  }
  if (const Fusion& fusion = stage.fusion; fusion.scan) {
    frame.reduction = std::max(frame.reduction, sample_slice(fusion, shot, style, spare_));
    blend_values(spare_.values, fusion.contrast, fusion.map, fusion.opacity, frame.colours);
  }
  greatest_reduction_ = std::max(greatest_reduction_, frame.reduction);
  if (!style.outlines && !style.cells) return;
  // Labels go last, so that no tint dims their colours.
  for (const bool labelled : {false, true}) {
    for (const VoxelInstance& instance : stage.voxels) {
      // The second scan's threshold would hide its colours.
      if (stage.fusion.scan && instance.owner == stage.fusion.owner) continue;
      if ((instance.look.labels != nullptr) != labelled) continue;
      mark_finely(instance, marking_of(instance, backdrop, style), shot, frame.colours);
    }
  }
  const MeshScene outlines = sections_of(stage, shot);
  if (outlines.mesh.vertices.empty()) return;
  frame.depth = {shot.size.x, shot.size.y, std::numeric_limits<float>::infinity()};
  meshes_.draw(outlines, {camera, shot.size}, {.over_frame = true}, frame);
}

}  // namespace octavo
