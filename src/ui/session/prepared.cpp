#include "ui/session/prepared.h"

#include "commands/counterpart.h"
#include "commands/drawing_object.h"
#include "polygons/brep/validate.h"

namespace octavo::ui {
namespace {

/// Enough to show while a body that has just been chosen is voxelised properly.
constexpr int rough_depth = 5;

Sphere ball_round(const Octree& octree) {
  if (!octree.empty()) return bounding_ball(hull_points(octree));
  const Grid& grid = octree.grid();
  return {grid.centre(), glm::length(glm::dvec3(grid.size) * grid.spacing()) / 2};
}

}  // namespace

PreparedBody::PreparedBody(const BodyObject& object)
    : body(object.body),
      drawn(scene_of(*body, BodyEdges::outlines, object.appearance.colour)),
      mass(mass_properties(*body)),
      counts(euler_counts(*body)),
      irregularities(irregularities_of(*body)),
      fault(find_fault(*body)) {}

PreparedDocument::PreparedDocument(Document document, const PreparedDocument& earlier,
                                   const std::string& chosen, int depth, Job& job)
    : document_(std::move(document)) {
  for (const NamedObject& named : document_.objects()) {
    for (const VoxelObject& voxels : voxel_layers(named.object)) add(voxels, earlier, job);
    if (const auto* body = body_shown_for(named.object)) {
      const bool in_view = named.name == chosen || named.name == document_.result()->name;
      add(*body, in_view ? std::optional(depth) : std::nullopt, earlier, job);
    }
  }
}

void PreparedDocument::add(const BodyObject& body, std::optional<int> depth,
                           const PreparedDocument& earlier, Job& job) {
  BodyEntry& entry = bodies_[key_of(body)];
  const auto known = earlier.bodies_.find(key_of(body));
  if (!entry.prepared && known != earlier.bodies_.end()) entry = known->second;
  if (!entry.prepared) {
    job.begin("Preparing to draw");
    entry.prepared = std::make_shared<const PreparedBody>(body);
  }
  if (!entry.counterpart || (depth && entry.counterpart->depth != *depth)) {
    const int made_depth = depth.value_or(rough_depth);
    entry.counterpart = std::make_shared<const Counterpart>(
        Counterpart{voxels_of(body, made_depth, Fill::solid, job), made_depth});
  }
  add(entry.counterpart->voxels, earlier, job);
}

void PreparedDocument::add(const VoxelObject& voxels, const PreparedDocument& earlier, Job& job) {
  const Octree& octree = *voxels.octree;
  if (const auto known = earlier.prepared_.find(&octree); known != earlier.prepared_.end())
    prepared_.insert(*known);
  if (prepared_.contains(&octree)) return;
  job.begin("Preparing to draw");
  Prepared fresh{std::make_shared<const Model>(voxels.octree, voxels.scan, voxels.threshold),
                 measure(octree),
                 ball_round(octree),
                 {},
                 {}};
  if (voxels.scan) {
    fresh.values = value_statistics(octree, *voxels.scan);
    fresh.scan = earlier.find_scan(voxels.scan.get());
    if (!fresh.scan) fresh.scan = find_scan(voxels.scan.get());
    if (!fresh.scan)
      fresh.scan = std::make_shared<const PreparedScan>(
          PreparedScan{histogram_of(*voxels.scan), ThresholdPreview(voxels.scan)});
  }
  prepared_[&octree] = std::make_shared<const Prepared>(std::move(fresh));
}

std::shared_ptr<const PreparedScan> PreparedDocument::find_scan(const Volume* scan) const {
  for (const auto& [octree, prepared] : prepared_) {
    if (prepared->model->scan().get() == scan) return prepared->scan;
  }
  return nullptr;
}

}  // namespace octavo::ui
