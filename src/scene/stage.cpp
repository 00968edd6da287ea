#include "scene/stage.h"

#include "polygons/brep/mass.h"
#include "voxels/octree/measures.h"

namespace octavo {
namespace {

/// The least ball that holds both.
Sphere ball_round(const Sphere& one, const Sphere& other) {
  const double apart = glm::distance(one.centre, other.centre);
  if (apart + other.radius <= one.radius) return one;
  if (apart + one.radius <= other.radius) return other;
  const double radius = (apart + one.radius + other.radius) / 2;
  return {glm::mix(one.centre, other.centre, (radius - one.radius) / apart), radius};
}

Extent extent_of_bodies(std::span<const MeshInstance> meshes) {
  Extent extent;
  for (const MeshInstance& instance : meshes) {
    if (instance.body) extent.add(instance.body->extent);
  }
  return extent;
}

}  // namespace

VoxelDrawable::VoxelDrawable(std::shared_ptr<const Model> made)
    : model(std::move(made)), hull(hull_points(model->octree())) {
  const Grid& grid = model->grid();
  ball = hull.empty() ? Sphere{grid.centre(), glm::length(grid.extent()) / 2} : bounding_ball(hull);
}

BodyDrawable::BodyDrawable(std::shared_ptr<const Body> drawn_body, BodyEdges edges,
                           std::optional<Colour> colour)
    : body(std::move(drawn_body)),
      drawn(scene_of(*body, edges, colour)),
      extent(extent_of(*body)) {}

Sphere ball_with_margin(const Extent& extent) {
  return {extent.centre(), extent.diagonal() > 0 ? 0.55 * extent.diagonal() : 55};
}

VoxelInstance instance_of(const std::shared_ptr<const VoxelDrawable>& drawable, const Look& look) {
  return {{drawable->model, look}, drawable};
}

MeshInstance instance_of(const std::shared_ptr<const BodyDrawable>& drawable) {
  return {{drawable, &drawable->drawn.scene}, drawable};
}

void Stage::set_contrast(const Contrast& contrast) {
  backdrop.contrast = contrast;
  for (VoxelInstance& instance : voxels) {
    const std::shared_ptr<const Volume>& scan = instance.drawable->model->scan();
    if (!instance.look.cuts.empty() && scan && backdrop.scan &&
        scan->bytes().data() == backdrop.scan->bytes().data())
      instance.look.contrast = contrast;
  }
}

void Stage::pose(const std::string& owner, const glm::dmat4& motion) {
  for (VoxelInstance& instance : voxels) {
    if (instance.owner == owner) instance.pose = motion;
  }
  for (MeshInstance& instance : meshes) {
    if (instance.owner == owner) instance.pose = motion;
  }
}

std::optional<Sphere> Stage::ball() const {
  std::optional<Sphere> all;
  if (const Extent extent = extent_of_bodies(meshes); !extent.empty())
    all = ball_with_margin(extent);
  for (const VoxelInstance& instance : voxels) {
    if (instance.drawable->hull.empty()) continue;
    all = ball_round(all.value_or(instance.drawable->ball), instance.drawable->ball);
  }
  return all;
}

glm::dvec3 Stage::centre() const {
  if (!voxels.empty()) return voxels.front().model->grid().centre();
  const Extent extent = extent_of_bodies(meshes);
  return extent.empty() ? glm::dvec3(0) : extent.centre();
}

Grid Stage::slice_grid() const {
  if (backdrop.scan) return backdrop.scan->grid();
  if (!voxels.empty()) return voxels.front().model->grid();
  constexpr int steps = 101;
  const Sphere round = ball().value_or(Sphere{glm::dvec3(0), 50});
  const double step = 2 * round.radius / steps;
  return {glm::ivec3(steps), affine(glm::dmat3(step), round.centre - step * (steps - 1) / 2)};
}

double Stage::reach(const glm::dmat4& motion, const glm::dvec3& from) const {
  double farthest = 0;
  for (const VoxelInstance& instance : voxels)
    farthest = std::max(farthest, octavo::reach(instance.drawable->hull, motion, from));
  for (const MeshInstance& instance : meshes) {
    if (!instance.body) continue;
    const Body& body = *instance.body->body;
    for (const VertexId vertex : body.vertices())
      farthest = std::max(farthest, glm::distance(map_point(motion, body.point(vertex)), from));
  }
  return farthest;
}

}  // namespace octavo
