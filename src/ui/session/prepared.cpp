#include "ui/session/prepared.h"

#include "commands/counterpart.h"
#include "polygons/brep/validate.h"
#include "scene/drawing_sheet.h"
#include "scene/overview.h"

namespace octavo::ui {
namespace {

Counterpart counterpart_with(std::shared_ptr<const Body> body, int depth,
                             const VoxelObject& voxels) {
  return {std::move(body), depth, voxels, {Drawables().of(voxels), measure(*voxels.octree)}};
}

/// Works out the figures from those of an earlier version and from what differs, if an edit is all
/// that parts the two.
bool follow_edit(const PreparedVoxels& earlier, PreparedVoxels& made) {
  const Octree& now = made.drawable->model->octree();
  const Octree& then = earlier.drawable->model->octree();
  if (!now.is_of_blocks() || now.empty() || now.grid() != then.grid() || made.scan != earlier.scan)
    return false;
  const Octree added = Octree::of_blocks(now.grid(), now.blocks() - then.blocks());
  const Octree removed = Octree::of_blocks(now.grid(), then.blocks() - now.blocks());
  made.measures = updated(earlier.measures, measure(added), measure(removed), now.grid());
  if (earlier.values) {
    const Volume& scan = *made.scan->values;
    made.values =
        updated(*earlier.values, value_statistics(added, scan), value_statistics(removed, scan));
  }
  return true;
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
    if (scene.shows(named.name)) add(named);
  }
  if (chosen != nullptr) add(*chosen);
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

void Prepared::add(const NamedObject& named) {
  if (const BodyObject* body = body_shown_for(named.object);
      body != nullptr && !holds(named.object))
    bodies_[body->body.get()] = std::make_shared<const PreparedBody>(body->body);
  for (const VoxelObject& voxels : voxel_layers(named.object)) {
    std::shared_ptr<const PreparedVoxels>& latest = latest_[named.name];
    if (!voxels_.contains(voxels.octree.get())) {
      PreparedVoxels made{
          drawables.of(voxels), {}, {}, voxels.scan ? scan_facts(voxels.scan) : nullptr};
      if (!latest || !follow_edit(*latest, made)) {
        made.measures = measure(*voxels.octree);
        if (values_on_grid(voxels)) made.values = value_statistics(*voxels.octree, *voxels.scan);
      }
      // It cannot be stopped, so no refinement should be the first to ask.
      std::ignore = made.drawable->model->crossing();
      voxels_[voxels.octree.get()] = std::make_shared<const PreparedVoxels>(std::move(made));
    }
    latest = voxels_[voxels.octree.get()];
  }
}

std::shared_ptr<const PreparedScan> Prepared::scan_facts(
    const std::shared_ptr<const Volume>& scan) {
  for (const auto& [octree, known] : voxels_) {
    if (known->scan && known->scan->values == scan) return known->scan;
  }
  const std::shared_ptr<const Histogram> histogram = drawables.histogram(scan);
  return std::make_shared<const PreparedScan>(
      PreparedScan{scan, histogram, looks_like_ct(*histogram), ThresholdPreview(scan)});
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
  std::erase_if(latest_, [&](const auto& entry) {
    return !shapes.contains(&entry.second->drawable->model->octree());
  });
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
