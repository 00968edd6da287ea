#include "scene/pick.h"

#include "render/octree/front_to_back.h"
#include "render/paged/paged_renderer.h"

namespace octavo {
namespace {

/// Keeps the best of the hits that it is offered.
class Nearest {
 public:
  void offer(StageHit hit, double opacity, double depth) {
    const std::pair rank(opacity < 1, depth);
    if (opacity == 0 || rank >= rank_) return;
    rank_ = rank;
    best = std::move(hit);
  }

  std::optional<StageHit> best;

 private:
  std::pair<bool, double> rank_{true, infinity};
};

/// False only if the pixel is surely further than `reach` from all of the body.
bool may_cover(const MeshInstance& instance, const View& view, const glm::dvec2& pixel,
               double reach) {
  const Extent& extent = instance.body->extent;
  if (extent.empty()) return false;
  const glm::dvec3 start = view.unproject(pixel, 0);
  const glm::dvec3 centre = map_point(instance.pose, extent.centre());
  const double off_ray = glm::length(glm::cross(centre - start, glm::normalize(view.gaze(pixel))));
  const double depth = map_point(view.to_picture(), centre).z + extent.diagonal();
  return off_ray <= extent.diagonal() / 2 + 2 * reach / view.voxel_pixels(depth);
}

/// The depth that a pixel has at rest, by the level that is drawn then; infinite if it sees
/// nothing. That picture has left its chunks resident. Nothing if it has not, or needs no level.
template <class Drawn, class... More>
std::optional<float> paged_depth(const Drawn& layer, const Volume& scan, Shot shot,
                                 const glm::ivec2& pixel, More... more) {
  shot.quality = Quality::still;
  const std::optional<int> level = level_of_pieces(scan, shot, layer.pose);
  Frame frame{{1, 1, transparent}, {1, 1, std::numeric_limits<float>::infinity()}, {}, {}};
  if (!level ||
      !draw_paged(layer, *level, shot.cropped({pixel, pixel + 1}), more..., Fetch::resident, frame))
    return std::nullopt;
  return frame.depth.at(0, 0);
}

}  // namespace

std::optional<StageHit> pick(const Stage& stage, const Shot& shot, const glm::vec2& pixel,
                             Pickable kinds, double reach) {
  Nearest nearest;
  const auto offer_depth = [&](const std::string& owner, double opacity, double depth) {
    if (!std::isfinite(depth)) return;
    const glm::dvec3 point = shot.patient_view().unproject(glm::floor(pixel), depth);
    nearest.offer({owner, point, point}, opacity, depth);
  };
  for (const VoxelInstance& instance : stage.voxels) {
    if (&instance == stage.volume_voxels()) continue;
    if (const std::optional depth =
            follows_pages(*instance.model)
                ? paged_depth<Layer>(instance, *instance.model->scan(), shot, pixel, 1)
                : std::nullopt) {
      offer_depth(instance.owner, instance.opacity, *depth);
      continue;
    }
    const Grid& grid = instance.model->grid();
    const View view = shot.view(grid, instance.pose);
    const std::optional<Pick> hit = pick(*instance.model, view, pixel);
    if (!hit) continue;
    nearest.offer({instance.owner, map_point(instance.pose * grid.voxel_to_patient(), hit->point),
                   map_point(instance.pose * grid.index_to_patient, hit->voxel)},
                  instance.opacity, map_point(view.to_picture(), hit->point).z);
  }
  const View view = shot.patient_view();
  if (const std::optional volume = stage.volume_layer()) {
    const std::optional fine = is_projection(volume->look.mode)
                                   ? std::nullopt
                                   : paged_depth(*volume, *volume->scan, shot, pixel);
    offer_depth(stage.volume->owner, 1,
                fine ? *fine : pick(*volume, shot, pixel).value_or(infinity));
  }
  for (const MeshInstance& instance : stage.meshes) {
    if (!instance.body || !may_cover(instance, view, pixel, reach)) continue;
    Shot posed = shot;
    posed.motion *= instance.pose;
    const std::optional<BodyHit> hit = pick(*instance.body->body, instance.body->drawn, posed,
                                            {stage.wireframe}, pixel, kinds, reach);
    if (!hit) continue;
    const glm::dvec3 point = view.unproject(glm::floor(pixel), hit->depth);
    nearest.offer({instance.owner, point, point, hit->entity}, instance.opacity, hit->depth);
  }
  return nearest.best;
}

}  // namespace octavo
