// What an object can be asked.
#include "api/access.h"
#include "bridge/body_mesh.h"
#include "commands/counterpart.h"
#include "commands/drawing_object.h"
#include "core/overloads.h"
#include "polygons/brep/mass.h"
#include "polygons/planar/properties.h"
#include "polygons/unfold/pattern.h"
#include "voxels/octree/measures.h"

namespace octavo::v1 {
namespace {

/// Calls the one of `answers` that takes the object's kind. A scan or a segmentation is voxels.
template <class Result, class... Answers>
Result ask(const NamedObject& named, const char* question, const Answers&... answers) {
  using All = Overloads<Answers...>;
  const auto answer = [&]<class Kind>(const Kind& held) -> Result {
    if constexpr (std::is_invocable_v<All, Kind>) {
      return All{answers...}(held);
    } else {
      refuse_question(named, question);
    }
  };
  const VoxelObject* voxels = voxels_in(named.object);
  return guarded(
      [&] { return voxels != nullptr ? answer(*voxels) : std::visit(answer, named.object); });
}

Mesh copy_of(const octavo::Mesh& mesh) {
  Mesh copy;
  copy.vertices.reserve(mesh.vertices.size());
  copy.triangles.reserve(mesh.triangles.size());
  for (const glm::dvec3& vertex : mesh.vertices) copy.vertices.push_back(outer(vertex));
  for (const glm::uvec3& corners : mesh.triangles)
    copy.triangles.push_back({corners[0], corners[1], corners[2]});
  return copy;
}

Loop loop_of(const planar::Ring& ring) {
  Loop loop;
  for (const planar::Curve& curve : ring)
    loop.push_back({{curve.from.x, curve.from.y}, {curve.to.x, curve.to.y}, curve.bulge});
  return loop;
}

}  // namespace

std::string_view Object::kind() const {
  const octavo::Object& held = state_->named.object;
  return voxels_in(held) != nullptr ? VoxelObject::kind : kind_of(held);
}

double Object::volume() const {
  return ask<double>(
      state_->named, "volume",
      [](const VoxelObject& held) { return measure(*held.octree).volume_mm3; },
      [](const BodyObject& held) { return mass_properties(*held.body).volume; });
}

double Object::area() const {
  return ask<double>(
      state_->named, "area",
      [](const BodyObject& held) { return mass_properties(*held.body).area; },
      [](const PatternObject& held) { return held.pattern->figures.area; },
      [](const DrawingObject& held) { return properties_of(held.drawing->parts()).area; });
}

Vector Object::centroid() const {
  return outer(ask<glm::dvec3>(
      state_->named, "centroid",
      [](const VoxelObject& held) { return measure(*held.octree).centroid_mm; },
      [](const BodyObject& held) { return mass_properties(*held.body).centroid; },
      [](const DrawingObject& held) {
        return glm::dvec3(properties_of(held.drawing->parts()).centroid, 0);
      }));
}

Bounds Object::bounds() const {
  return ask<Bounds>(
      state_->named, "bounds",
      [](const BodyObject& held) {
        const MassProperties mass = mass_properties(*held.body);
        return Bounds{outer(mass.least), outer(mass.greatest)};
      },
      [](const DrawingObject& held) {
        const planar::Box box = held.drawing->box();
        if (box.empty()) return Bounds();
        return Bounds{{box.least.x, box.least.y}, {box.greatest.x, box.greatest.y}};
      });
}

Grid Object::grid() const {
  return ask<Grid>(state_->named, "grid",
                   [](const VoxelObject& held) { return outer(held.octree->grid()); });
}

std::vector<Node> Object::nodes() const {
  return ask<std::vector<Node>>(state_->named, "nodes", [](const VoxelObject& held) {
    std::vector<Node> cubes;
    cubes.reserve(held.octree->nodes().size());
    for (const LocationCode node : held.octree->nodes()) {
      const glm::ivec3 least = node.least_corner();
      cubes.push_back({{least.x, least.y, least.z}, node.side()});
    }
    return cubes;
  });
}

Mesh Object::mesh(const Job& job) const {
  const StopScope scope(&Access::inner(job));
  return copy_of(ask<octavo::Mesh>(
      state_->named, "mesh", [](const BodyObject& held) { return mesh_of(*held.body).mesh; },
      [&](const VoxelObject& held) { return surface_of(held, {}, Access::inner(job)); }));
}

std::vector<Part> Object::parts(const Job& job) const {
  const auto drawing = guarded([&] { return drawing_from(state_->named, Access::inner(job)); });
  std::vector<Part> found;
  for (const planar::Face& face : drawing->parts()) {
    found.push_back({loop_of(face.outer), {}});
    for (const planar::Ring& ring : face.inner) found.back().holes.push_back(loop_of(ring));
  }
  return found;
}

std::vector<Fold> Object::folds() const {
  return ask<std::vector<Fold>>(state_->named, "folds", [](const PatternObject& held) {
    std::vector<Fold> found;
    for (const FlatPiece& piece : held.pattern->pieces) {
      for (const FlatFold& fold : piece.folds) {
        if (fold.degrees == 0) continue;
        found.push_back({{fold.from.x, fold.from.y}, {fold.to.x, fold.to.y}, fold.degrees});
      }
    }
    return found;
  });
}

}  // namespace octavo::v1
