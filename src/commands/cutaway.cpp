#include "commands/cutaway.h"

namespace octavo {

struct Cutaway {
  CutShape shape;
  std::shared_ptr<const Octree> whole;
  std::vector<HalfSpace> earlier_cuts;
  /// What the cut left. An object that holds other voxels has been changed since.
  std::shared_ptr<const Octree> result;
};

namespace {

bool movable(const VoxelObject& voxels) {
  return voxels.cutaway && voxels.cutaway->result == voxels.octree;
}

}  // namespace

VoxelObject cut_away(const VoxelObject& voxels, const CutShape& shape) {
  std::vector<HalfSpace> halves;
  if (shape.plane) halves.push_back(half_space(shape.plane->normal, shape.plane->through));
  if (shape.box)
    std::ranges::copy(box_sides(shape.box->least, shape.box->greatest), std::back_inserter(halves));
  VoxelObject result = uncut(voxels);
  if (halves.empty()) return result;
  const auto cut = std::make_shared<const Octree>(clipped(*result.octree, halves));
  result.cutaway = std::make_shared<const Cutaway>(Cutaway{shape, result.octree, result.cuts, cut});
  result.octree = cut;
  result.cuts.insert(result.cuts.end(), halves.begin(), halves.end());
  return result;
}

CutShape cutaway_shape(const VoxelObject& voxels) {
  return movable(voxels) ? voxels.cutaway->shape : CutShape();
}

VoxelObject uncut(VoxelObject voxels) {
  if (movable(voxels)) {
    voxels.octree = voxels.cutaway->whole;
    voxels.cuts = voxels.cutaway->earlier_cuts;
  }
  voxels.cutaway.reset();
  return voxels;
}

}  // namespace octavo
