#include "commands/opened_voxels.h"

namespace octavo {

Object in_its_kind(VoxelObject voxels) {
  if (!voxels.scan) return voxels;
  if (voxels.labels) return SegmentationObject{std::move(voxels)};
  return ScanObject{std::move(voxels)};
}

Object object_of(Voxels opened) {
  return in_its_kind({.octree = std::make_shared<const Octree>(std::move(opened.octree)),
                      .scan = opened.scan,
                      .threshold = opened.threshold,
                      .labels = opened.labels,
                      .scan_is_labels = opened.scan && opened.labels,
                      .read_ms = opened.read_ms,
                      .build_ms = opened.build_ms});
}

}  // namespace octavo
