#include "ui/prepared.h"

namespace octavo::ui {
namespace {

Sphere ball_round(const Octree& octree) {
  if (!octree.empty()) return bounding_ball(hull_points(octree));
  const Grid& grid = octree.grid();
  return {grid.centre(), glm::length(glm::dvec3(grid.size) * grid.spacing()) / 2};
}

}  // namespace

PreparedDocument::PreparedDocument(Document document, const PreparedDocument& earlier, Job& job)
    : document_(std::move(document)) {
  for (const NamedObject& named : document_.objects()) {
    for (const VoxelObject& voxels : voxel_layers(named.object)) {
      const Octree& octree = *voxels.octree;
      if (const auto known = earlier.prepared_.find(&octree); known != earlier.prepared_.end())
        prepared_.insert(*known);
      if (prepared_.contains(&octree)) continue;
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
  }
}

std::shared_ptr<const PreparedScan> PreparedDocument::find_scan(const Volume* scan) const {
  for (const auto& [octree, prepared] : prepared_) {
    if (prepared->model->scan().get() == scan) return prepared->scan;
  }
  return nullptr;
}

}  // namespace octavo::ui
