// A photo's shadows. A translucent volume has no one depth, so its pixels are lit at several, and
// each lamp takes it to stop light at yet another. On average, light then passes as it should.
#include "render/octree/front_to_back.h"
#include "scene/draw.h"
#include "scene/photo_light.h"

namespace octavo {
namespace {

/// Without what casts no shadow: marks, projections, and translucent surfaces.
Stage shadow_casters(Stage stage) {
  const bool has_volume = stage.volume.has_value();
  const std::string owner = has_volume ? stage.volume->owner : "";
  if (has_volume && is_projection(stage.volume->look.mode)) stage.volume.reset();
  std::erase_if(stage.voxels, [&](const VoxelInstance& voxels) {
    return has_volume && voxels.owner == owner ? !stage.volume : voxels.opacity < 1;
  });
  std::erase_if(stage.meshes,
                [](const MeshInstance& mesh) { return !mesh.body || mesh.opacity < 1; });
  return stage;
}

}  // namespace

void StageRenderer::add_shadows(const Stage& stage, const Shot& shot, Frame& frame) {
  constexpr int rounds = 8;
  constexpr int lamps_per_round = PhotoLight::lamp_count / rounds;
  Stage casters = shadow_casters(stage);
  double grain = 0;
  for (const VoxelInstance& voxels : casters.voxels)
    grain = std::max(grain, largest(voxels.model->grid().spacing()));
  Frame scratch;
  const auto depths = [&](Shot seen, double share) -> const Raster<float>& {
    if (casters.volume) casters.volume->look.depth_share = static_cast<float>(share);
    // A volume is quickest unlit.
    if (casters.volume && casters.voxels.size() == 1) seen.style.shading = Shading::none;
    seen.style.keep_depth = true;
    seen.occlusion = false;
    draw_plain(casters, seen, front_to_back(), scratch);
    return scratch.depth;
  };

  if (on_draft) on_draft(frame);
  PhotoLight light(frame.colours, depths(shot, 0.5 / rounds), shot,
                   grain * glm::length(shot.motion[0]));
  for (int round = 0; round < rounds; ++round) {
    if (round > 0 && casters.volume) light.look_at(depths(shot, (round + 0.5) / rounds));
    for (int lamp = round * lamps_per_round; lamp < (round + 1) * lamps_per_round; ++lamp)
      light.add(lamp, depths(light.lamp(lamp), 0.1 + 0.85 * glm::fract(0.618034 * lamp)));
    const bool is_last = round + 1 == rounds;
    if (is_last || (on_draft && round % 2 == 1)) light.apply(frame.colours);
    if (!is_last && on_draft && round % 2 == 1) on_draft(frame);
  }
}

}  // namespace octavo
