#include "ui/session/prepared.h"

#include "commands/counterpart.h"
#include "polygons/brep/validate.h"
#include "scene/drawing_sheet.h"

namespace octavo::ui {
namespace {

Counterpart counterpart_with(std::shared_ptr<const Body> body, int depth,
                             const VoxelObject& voxels) {
  return {std::move(body), depth, voxels, {Drawables().of(voxels), measure(*voxels.octree)}};
}

}  // namespace

PreparedBody::PreparedBody(std::shared_ptr<const Body> measured)
    : body(std::move(measured)),
      mass(mass_properties(*body)),
      counts(euler_counts(*body)),
      irregularities(irregularities_of(*body)),
      fault(find_fault(*body)) {}

void Prepared::update(std::span<const NamedObject> objects, const Scene& scene,
                      const NamedObject* chosen, int depth, Job& job) {
  job.begin("Preparing to draw");
  if (const auto background = drawables.stage(objects, scene, job).backdrop.scan)
    drawables.histogram(background);
  for (const NamedObject& named : objects) {
    job.advance(1);
    if (scene.shows(named.name)) add(named.object);
  }
  if (chosen != nullptr) add(chosen->object);
  // Only now, so that a new threshold of a scan finds what was worked out for the last one.
  drawables.keep_only(objects, scene.edges);
  keep_only(objects);

  const BodyObject* body = chosen != nullptr ? body_shown_for(chosen->object) : nullptr;
  if (body == nullptr) return counterpart_.reset();
  const Counterpart& known = counterpart_of(*body);
  if (known.body && known.depth == depth && known.voxels.appearance == body->appearance) return;
  counterpart_ = std::make_shared<const Counterpart>(
      counterpart_with(body->body, depth, voxels_of(*body, depth, Fill::solid, job)));
}

void Prepared::add(const Object& object) {
  if (const BodyObject* body = body_shown_for(object); body != nullptr && !holds(object))
    bodies_[body->body.get()] = std::make_shared<const PreparedBody>(body->body);
  for (const VoxelObject& voxels : voxel_layers(object)) {
    if (voxels_.contains(voxels.octree.get())) continue;
    PreparedVoxels made{drawables.of(voxels), measure(*voxels.octree)};
    if (voxels.scan) {
      made.values = value_statistics(*voxels.octree, *voxels.scan);
      made.scan = scan_facts(voxels.scan);
      // It cannot be stopped, so no refinement should be the first to ask.
      if (!voxels.labels) std::ignore = made.drawable->model->crossing();
    }
    voxels_[voxels.octree.get()] = std::make_shared<const PreparedVoxels>(std::move(made));
  }
}

std::shared_ptr<const PreparedScan> Prepared::scan_facts(
    const std::shared_ptr<const Volume>& scan) {
  for (const auto& [octree, known] : voxels_) {
    if (known->drawable->model->scan() == scan) return known->scan;
  }
  const std::shared_ptr<const Histogram> histogram = drawables.histogram(scan);
  return std::make_shared<const PreparedScan>(
      PreparedScan{histogram, looks_like_ct(*histogram), ThresholdPreview(scan)});
}

void Prepared::keep_only(std::span<const NamedObject> objects) {
  std::set<const void*> shapes;
  for (const NamedObject& named : objects) {
    if (const BodyObject* body = body_shown_for(named.object)) shapes.insert(body->body.get());
    for (const VoxelObject& voxels : voxel_layers(named.object)) shapes.insert(voxels.octree.get());
  }
  const auto is_gone = [&](const auto& entry) { return !shapes.contains(entry.first); };
  std::erase_if(voxels_, is_gone);
  std::erase_if(bodies_, is_gone);
}

bool Prepared::holds(const Object& object) const {
  if (const BodyObject* body = body_shown_for(object)) return bodies_.contains(body->body.get());
  return std::ranges::all_of(voxel_layers(object), [&](const VoxelObject& voxels) {
    return voxels_.contains(voxels.octree.get());
  });
}

const Counterpart& Prepared::counterpart_of(const BodyObject& body) const {
  static const Counterpart none = counterpart_with(nullptr, 0, {std::make_shared<const Octree>()});
  return counterpart_ && counterpart_->body == body.body ? *counterpart_ : none;
}

}  // namespace octavo::ui
