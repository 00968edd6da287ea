#include "scene/playback.h"

#include "voxels/collide/overlap.h"

namespace octavo {
namespace {

template <class Instance>
std::vector<Instance> copies_at(std::vector<Instance> at_rest, double time) {
  std::vector<Instance> posed;
  for (Instance& instance : at_rest) {
    const std::shared_ptr<const Movement> movement = std::exchange(instance.movement, nullptr);
    for (const glm::dmat4& pose : movement ? movement->poses(time) : std::vector{glm::dmat4(1)})
      posed.emplace_back(instance).pose = pose * instance.pose;
  }
  return posed;
}

void for_each_movement(const Stage& stage, const std::function<void(const Movement&)>& visit) {
  const auto visit_all = [&](const auto& instances) {
    for (const auto& instance : instances) {
      if (instance.movement) visit(*instance.movement);
    }
  };
  visit_all(stage.voxels);
  visit_all(stage.meshes);
  for (const StagedClearance& clearance : stage.clearances)
    std::ranges::for_each(clearance.parties, visit_all);
  if (stage.camera_carrier) visit(*stage.camera_carrier);
}

PosedTree tree_of(const VoxelInstance& instance) {
  return {&instance.model->index(), instance.pose * instance.model->grid().voxel_to_patient()};
}

/// Visits each pair of the parties' instances whose balls are no further apart than `limit`, which
/// `visit` may lower. For each instance of the first party, the nearest ball comes first.
void for_each_near_pair(
    const StagedClearance& clearance, double time, const double& limit,
    const std::function<void(const VoxelInstance&, const VoxelInstance&)>& visit) {
  const std::vector others = copies_at(clearance.parties[1], time);
  std::vector<Sphere> balls(others.size());
  std::ranges::transform(others, balls.begin(), &VoxelInstance::posed_ball);
  for (const VoxelInstance& one : copies_at(clearance.parties[0], time)) {
    heed_stop();
    const Sphere own = one.posed_ball();
    std::vector<std::pair<double, std::size_t>> near;
    for (std::size_t i = 0; i < balls.size(); ++i) {
      const double apart =
          glm::distance(own.centre, balls[i].centre) - 1.000001 * (own.radius + balls[i].radius);
      if (apart <= limit) near.emplace_back(apart, i);
    }
    std::ranges::sort(near);
    for (const auto& [apart, i] : near) {
      if (apart <= limit) visit(one, others[i]);
    }
  }
}

/// On the finer of the two grids.
Layer overlap_layer(const VoxelInstance& one, const VoxelInstance& other) {
  const bool is_finer = one.model->grid().voxel_volume() <= other.model->grid().voxel_volume();
  const VoxelInstance& own = is_finer ? one : other;
  Octree shared(own.model->grid(), overlap_of(tree_of(own), tree_of(is_finer ? other : one)));
  return {
      std::make_shared<const Model>(std::move(shared)), {.colour = overlap_ink}, 0.85, own.pose};
}

}  // namespace

bool is_in_motion(const Stage& stage, const Scene& scene) {
  bool moves = !scene.camera_path.is_still();
  for_each_movement(stage, [&](const Movement&) { moves = true; });
  return moves;
}

double end_time_of(const Stage& stage, const Scene& scene) {
  double last = scene.camera_path.keys.empty() ? 0 : scene.camera_path.keys.back().time;
  for_each_movement(stage,
                    [&](const Movement& one) { last = std::max(last, one.last_key_time()); });
  return scene.end_time.value_or(last > 0 ? last : 10);
}

double time_after(double seconds, const Stage& stage, const Scene& scene) {
  const double end = end_time_of(stage, scene);
  return scene.time + seconds <= end ? scene.time + seconds : std::fmod(scene.time + seconds, end);
}

Stage posed_at(Stage stage, double time) {
  const auto follow_owner = [&](Backdrop& backdrop) {
    const auto owner = std::ranges::find(stage.voxels, backdrop.owner, &VoxelInstance::owner);
    if (owner != stage.voxels.end()) backdrop.pose = pose_of(owner->movement, time) * backdrop.pose;
  };
  follow_owner(stage.backdrop);
  follow_owner(stage.fusion);
  stage.voxels = copies_at(std::move(stage.voxels), time);
  stage.meshes = copies_at(std::move(stage.meshes), time);
  return stage;
}

GapSearch gap_at(const StagedClearance& clearance, double time, Method method) {
  GapSearch best;
  double limit = infinity;
  for_each_near_pair(clearance, time, limit, [&](const auto& one, const auto& other) {
    const GapSearch search = least_gap(tree_of(one), tree_of(other), method, limit);
    best.pairs_tested += search.pairs_tested;
    if (!search.gap) return;
    best.gap = search.gap;
    limit = search.gap->is_closed() ? -infinity : search.gap->length();
  });
  return best;
}

void mark_gap(const StagedClearance& clearance, const Gap& gap, double time, Stage& stage) {
  stage.meshes.emplace_back(instance_of({Measurement::Shape::distance, {gap.from, gap.to}})).owner =
      clearance.owner;
  if (!gap.is_closed()) return;
  for_each_near_pair(clearance, time, 0, [&](const auto& one, const auto& other) {
    if (least_gap(tree_of(one), tree_of(other), Method::basis, 0).gap)
      stage.highlights.push_back(overlap_layer(one, other));
  });
}

Stage stage_at(const Stage& at_rest, double time, Method method) {
  Stage stage = posed_at(at_rest, time);
  for (const StagedClearance& clearance : std::exchange(stage.clearances, {})) {
    if (const std::optional<Gap> gap = gap_at(clearance, time, method).gap)
      mark_gap(clearance, *gap, time, stage);
  }
  return stage;
}

Shot shot_at(Shot shot, const Stage& stage, const Scene& scene, double time) {
  scene.camera_path.follow_keys(time, shot.size, shot.camera);
  shot.motion *= scene.camera_path.seen_motion(time, shot.camera, stage.camera_carrier);
  return shot;
}

std::optional<Sphere> ball_in_motion(const Stage& stage, double end_time) {
  // A prime, so that no round speed shows the same side each time.
  constexpr int steps = 13;
  std::vector<Sphere> balls;
  for (int step = 0; step <= steps; ++step) {
    const Stage posed = posed_at(stage, end_time * step / steps);
    for (const VoxelInstance& instance : posed.voxels) {
      if (!instance.drawable->hull.empty()) balls.push_back(instance.posed_ball());
    }
    for (const MeshInstance& instance : posed.meshes) {
      if (!instance.body || instance.body->extent.empty()) continue;
      const Extent& extent = instance.body->extent;
      balls.push_back({map_point(instance.pose, extent.centre()), extent.diagonal() / 2});
    }
  }
  if (balls.empty()) return std::nullopt;
  Extent extent;
  for (const auto& [centre, radius] : balls) {
    extent.add(centre - radius);
    extent.add(centre + radius);
  }
  Sphere all{extent.centre(), 1e-9};
  for (const auto& [centre, radius] : balls)
    all.radius = std::max(all.radius, glm::distance(centre, all.centre) + radius);
  return all;
}

}  // namespace octavo
