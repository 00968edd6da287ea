#include "scene/appearance.h"

namespace octavo {

Look layer_look(const VoxelObject& voxels) {
  Look look{.cuts = voxels.cuts};
  if (voxels.appearance.colour) {
    look.colour = *voxels.appearance.colour;
  } else {
    look.labels = voxels.labels;
  }
  return look;
}

std::vector<Layer> layers_of(const Object& object) {
  std::vector<Layer> layers;
  for (const VoxelObject& voxels : voxel_layers(object)) {
    Look look = layer_look(voxels);
    if (voxels.scan && !look.cuts.empty())
      look.contrast = automatic_contrast(histogram_of(*voxels.scan));
    layers.push_back({std::make_shared<const Model>(voxels.octree, voxels.scan, voxels.threshold),
                      look, voxels.appearance.opacity});
  }
  return layers;
}

}  // namespace octavo
