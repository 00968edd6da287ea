#include "scene/stage.h"

#include "bridge/assembly_body.h"
#include "polygons/brep/mass.h"
#include "scene/marks.h"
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
    if (!instance.body || instance.body->extent.empty()) continue;
    const Extent& own = instance.body->extent;
    for (int corner = 0; corner < 8; ++corner)
      extent.add(
          map_point(instance.pose, glm::mix(own.least, own.greatest, glm::bvec3(octant(corner)))));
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
                           std::optional<Colour> colour, const Assembly* assembly)
    : body(std::move(drawn_body)), drawn(scene_of(*body, edges, colour)), extent(extent_of(*body)) {
  if (assembly != nullptr && !colour) paint_parts(*assembly, drawn.scene.mesh, drawn.scene.colours);
}

Sphere ball_with_margin(const Extent& extent) {
  return {extent.centre(), extent.diagonal() > 0 ? 0.55 * extent.diagonal() : 55};
}

VoxelInstance instance_of(const std::shared_ptr<const VoxelDrawable>& drawable, const Look& look) {
  return {{drawable->model, look}, drawable};
}

MeshInstance instance_of(const std::shared_ptr<const BodyDrawable>& drawable) {
  return {{drawable, &drawable->drawn.scene}, drawable};
}

MeshInstance instance_of(const Measurement& measurement) {
  const auto lines = std::make_shared<MeshScene>();
  const auto add_vertex = [&](const glm::dvec3& point) {
    lines->mesh.vertices.push_back(point);
    return static_cast<std::uint32_t>(lines->mesh.vertices.size() - 1);
  };
  for (const std::vector<glm::dvec3>& outline : measurement.outlines()) {
    add_vertex(outline[0]);
    for (const glm::dvec3& point : std::span(outline).subspan(1)) {
      const std::uint32_t end = add_vertex(point);
      lines->lines.push_back({{end - 1, end}, measurement_ink, 1.6F, true});
    }
  }
  for (const glm::dvec3& point : measurement.points)
    lines->points.push_back({add_vertex(point), measurement_ink, 7, true});
  return {.mesh = lines, .measurement = std::make_shared<const Measurement>(measurement)};
}

const VoxelInstance* Stage::volume_voxels() const {
  if (!volume) return nullptr;
  const auto found = std::ranges::find(voxels, volume->owner, &VoxelInstance::owner);
  return found != voxels.end() ? &*found : nullptr;
}

std::optional<VolumeLayer> Stage::volume_layer() const {
  const VoxelInstance* own = volume_voxels();
  if (own == nullptr) return std::nullopt;
  // A preview's voxels may lie on a coarser grid.
  const bool fits = own->model->grid() == volume->scan->grid();
  const std::shared_ptr<const Model>& mask = fits ? own->model : own->drawable->model;
  VolumeLayer layer{volume->scan, volume->ranges, volume->look, nullptr, own->look.cuts, own->pose};
  if (volume->confined) layer.mask = mask;
  if (volume->confined && volume->coarse_mask)
    layer.fine_mask = std::exchange(layer.mask, volume->coarse_mask);
  return layer;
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

void Stage::set_movement(const std::string& owner,
                         const std::shared_ptr<const Movement>& movement) {
  const auto set_in = [&](auto& instances) {
    for (auto& instance : instances) {
      if (instance.owner == owner) instance.movement = movement;
    }
  };
  set_in(voxels);
  set_in(meshes);
  for (StagedClearance& clearance : clearances) std::ranges::for_each(clearance.parties, set_in);
}

std::optional<Sphere> Stage::ball() const {
  std::optional<Sphere> all;
  if (const Extent extent = extent_of_bodies(meshes); !extent.empty())
    all = ball_with_margin(extent);
  for (const VoxelInstance& instance : voxels) {
    if (instance.drawable->hull.empty()) continue;
    all = ball_round(all.value_or(instance.posed_ball()), instance.posed_ball());
  }
  return all;
}

glm::dvec3 Stage::centre() const {
  if (!voxels.empty()) return voxels.front().model->grid().centre();
  const Extent extent = extent_of_bodies(meshes);
  return extent.empty() ? glm::dvec3(0) : extent.centre();
}

Grid Stage::slice_grid() const {
  if (backdrop.scan) return backdrop.scan->full_header().grid;
  if (!voxels.empty()) return voxels.front().model->grid();
  constexpr int steps = 101;
  const Sphere round = ball().value_or(Sphere{glm::dvec3(0), 50});
  const double step = 2 * round.radius / steps;
  return {glm::ivec3(steps), affine(glm::dmat3(step), round.centre - step * (steps - 1) / 2)};
}

double Stage::reach(const glm::dmat4& motion, const glm::dvec3& from) const {
  double farthest = 0;
  const VoxelInstance* replaced = volume && !volume->confined ? volume_voxels() : nullptr;
  for (const VoxelInstance& instance : voxels) {
    const std::vector<glm::dvec3>& hull =
        &instance == replaced ? visible_hull(volume->look, volume->scan->grid(), *volume->ranges)
                              : instance.drawable->hull;
    farthest = std::max(farthest, octavo::reach(hull, motion * instance.pose, from));
  }
  for (const MeshInstance& instance : meshes) {
    if (!instance.body) continue;
    const Body& body = *instance.body->body;
    const glm::dmat4 posed = motion * instance.pose;
    for (const VertexId vertex : body.vertices())
      farthest = std::max(farthest, glm::distance(map_point(posed, body.point(vertex)), from));
  }
  return farthest;
}

}  // namespace octavo
