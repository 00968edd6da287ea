#include "scene/object.h"

#include "core/overloads.h"
#include "polygons/brep/body.h"
#include "polygons/planar/drawing.h"
#include "polygons/unfold/pattern.h"
#include "scene/overview.h"

namespace octavo {

BodyObject body_object(Body body) {
  return {std::make_shared<const Body>(std::move(body))};
}

VoxelObject edited(VoxelObject voxels, Octree octree) {
  if (voxels.scan && voxels.threshold && !voxels.unedited) voxels.unedited = voxels.octree;
  voxels.octree = std::make_shared<const Octree>(std::move(octree));
  return voxels;
}

std::string_view kind_of(const Object& object) {
  return std::visit([](const auto& held) { return held.kind; }, object);
}

std::span<const VoxelObject> voxel_layers(const Object& object) {
  using Members = std::span<const VoxelObject>;
  return std::visit(Overloads{
                        [](const ScanObject& scan) { return Members(&scan.thresholded, 1); },
                        [](const SegmentationObject& parts) { return Members(&parts.united, 1); },
                        [](const VoxelObject& voxels) { return Members(&voxels, 1); },
                        [](const Layers& group) { return Members(group.members); },
                        [](const BodyObject&) { return Members(); },
                        [](const PatternObject&) { return Members(); },
                        [](const DrawingObject&) { return Members(); },
                        [](const Measurement&) { return Members(); },
                        [](const Clearance&) { return Members(); },
                    },
                    object);
}

const VoxelObject* voxels_in(const Object& object) {
  return std::holds_alternative<Layers>(object) ? nullptr : voxel_layers(object).data();
}

void change_layers(Object& object, const std::function<void(VoxelObject&)>& change) {
  if (auto* scan = std::get_if<ScanObject>(&object)) change(scan->thresholded);
  if (auto* parts = std::get_if<SegmentationObject>(&object)) change(parts->united);
  if (auto* voxels = std::get_if<VoxelObject>(&object)) change(*voxels);
  if (auto* group = std::get_if<Layers>(&object)) std::ranges::for_each(group->members, change);
}

std::shared_ptr<const Movement> movement_of(const Object& object) {
  if (const auto* body = std::get_if<BodyObject>(&object)) return body->movement;
  const std::span layers = voxel_layers(object);
  return layers.empty() ? nullptr : layers.front().movement;
}

void change_movement(Object& object, const std::function<Movement(Movement)>& change) {
  const auto replace = [&](auto& held) {
    Movement changed = change(held.movement ? *held.movement : Movement());
    held.movement =
        changed.is_still() ? nullptr : std::make_shared<const Movement>(std::move(changed));
  };
  change_layers(object, replace);
  if (auto* body = std::get_if<BodyObject>(&object)) replace(*body);
}

bool is_empty(const Object& object) {
  if (const auto* body = std::get_if<BodyObject>(&object)) return body->body->empty();
  if (const auto* held = std::get_if<DrawingObject>(&object)) return held->drawing->box().empty();
  return has_shape(object) &&
         std::ranges::all_of(voxel_layers(object), [](const VoxelObject& voxels) {
           return voxels.octree->empty() && !is_overview(voxels);
         });
}

std::size_t bytes_held(const Object& object) {
  std::size_t bytes = sizeof object;
  for (const VoxelObject& voxels : voxel_layers(object)) {
    bytes += voxels.octree->own_bytes() + std::span(voxels.cuts).size_bytes() +
             (voxels.labels ? voxels.labels->runs().size_bytes() : 0);
  }
  if (const auto* held = std::get_if<BodyObject>(&object))
    bytes += 150 * (held->body->geometry().triangles.size() + held->body->vertex_count());
  if (const auto* held = std::get_if<PatternObject>(&object))
    bytes += 1000 * held->pattern->figures.faces;
  if (const auto* held = std::get_if<DrawingObject>(&object))
    bytes += 200 * held->drawing->curves().size();
  return bytes;
}

}  // namespace octavo
