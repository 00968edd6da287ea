#include "scene/overview.h"

#include "core/stopwatch.h"
#include "voxels/octree/build.h"
#include "voxels/octree/probe.h"
#include "voxels/paged/paged_scan.h"
#include "voxels/segment/regrid.h"

namespace octavo {
namespace {

VoxelObject chosen_from(VoxelObject voxels, const PagedScan* original, const Threshold& threshold,
                        Job& job) {
  const Stopwatch watch;
  Octree octree =
      original != nullptr
          ? build_octree(*original, box_within(original->header.grid, voxels.cuts), threshold, job)
          : build_octree(*voxels.scan, threshold, job);
  if (!voxels.cuts.empty()) octree = clipped(octree, voxels.cuts);
  voxels.octree = std::make_shared<const Octree>(std::move(octree));
  voxels.threshold = threshold;
  voxels.unedited.reset();
  voxels.build_ms = watch.elapsed_ms();
  return voxels;
}

}  // namespace

bool is_overview(const VoxelObject& voxels) {
  return values_on_grid(voxels) && voxels.scan->original() != nullptr;
}

std::shared_ptr<const Volume> values_on_grid(const VoxelObject& voxels) {
  const bool is_finer = voxels.scan && voxels.octree && voxels.scan->original() != nullptr &&
                        voxels.octree->grid().size != voxels.scan->grid().size;
  return is_finer ? nullptr : voxels.scan;
}

const Grid& full_grid_of(const VoxelObject& voxels) {
  return is_overview(voxels) ? voxels.scan->full_header().grid : voxels.octree->grid();
}

VoxelObject chosen_again(VoxelObject voxels, const Threshold& threshold, Job& job) {
  const PagedScan* original =
      values_on_grid(voxels) && !voxels.labels ? nullptr : voxels.scan->original();
  return chosen_from(std::move(voxels), original, threshold, job);
}

VoxelObject at_full_resolution(VoxelObject voxels, Job& job) {
  return is_overview(voxels) ? chosen_from(voxels, voxels.scan->original(), *voxels.threshold, job)
                             : voxels;
}

Object at_full_resolution(Object object, Job& job) {
  change_layers(object, [&](VoxelObject& voxels) { voxels = at_full_resolution(voxels, job); });
  return object;
}

Volume values_round(const Volume& scan, const Extent& extent, Job& job) {
  const PagedScan* original = scan.original();
  if (original == nullptr) return scan;
  const VoxelBox box = box_covering(original->header.grid, extent).widened(glm::ivec3(2));
  const glm::ivec3 last = original->header.grid.size - 1;
  return read_finest(
      *original,
      {glm::clamp(box.least, glm::ivec3(0), last), glm::clamp(box.greatest, glm::ivec3(0), last)},
      job);
}

RegionValues full_value_statistics(const Octree& octree, const Volume& scan, Job& job) {
  return scan.original() != nullptr ? value_statistics(octree, *scan.original(), job)
                                    : value_statistics(octree, scan);
}

std::optional<double> full_value_at(const Volume& scan, const glm::dvec3& point, Job& job) {
  const Volume near = values_round(scan, {point, point}, job);
  const std::optional<glm::ivec3> voxel = voxel_at(near.grid(), point);
  return voxel ? std::optional(near.value(*voxel)) : std::nullopt;
}

}  // namespace octavo
