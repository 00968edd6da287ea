#include "render/slice/section.h"
#include "render/slice/slice.h"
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
  const double fill = !over_anatomy ? 0.8 : labelled ? 0.35 : 0.22;
  return {.colour = backdrop.scan ? vivid(instance.look.colour) : instance.look.colour,
          .fill = static_cast<float>(fill * instance.opacity),
          .parts_labels = labelled && over_anatomy,
          .cells = style.cells};
}

MeshScene sections_of(const Stage& stage, const Camera& camera) {
  MeshScene outlines;
  for (const MeshInstance& instance : stage.meshes) {
    if (!instance.body || instance.body->extent.empty()) continue;
    const Extent& extent = instance.body->extent;
    const glm::dvec3 centre = map_point(instance.pose, extent.centre());
    if (std::abs(glm::dot(centre - camera.centre, camera.axes[2])) > extent.diagonal() / 2)
      continue;
    const MeshScene& mesh = *instance.mesh;
    add_section({&mesh, instance.pose}, camera,
                vivid(mesh.colours.empty() ? body_ink::wire : mesh.colours[0]), outlines);
  }
  return outlines;
}

}  // namespace

void StageRenderer::draw_slice(const Stage& stage, const Camera& camera, const glm::ivec2& size,
                               const SliceStyle& style, Frame& frame) {
  frame.prepare(size, {});
  std::ranges::fill(frame.colours.values(), rgb(0));
  const Backdrop& backdrop = stage.backdrop;
  if (backdrop.scan)
    draw_values(*backdrop.scan, backdrop.pose, backdrop.contrast, camera, frame.colours);
  if (!style.outlines && !style.cells) return;
  // Labels go last, so that no tint dims their colours.
  for (const bool labelled : {false, true}) {
    for (const VoxelInstance& instance : stage.voxels) {
      if ((instance.look.labels != nullptr) == labelled)
        draw_marking(instance, marking_of(instance, backdrop, style), camera, frame.colours);
    }
  }
  const MeshScene outlines = sections_of(stage, camera);
  if (outlines.mesh.vertices.empty()) return;
  frame.depth = {size.x, size.y, std::numeric_limits<float>::infinity()};
  meshes_.draw(outlines, {camera, size}, {.over_frame = true}, frame);
}

}  // namespace octavo
