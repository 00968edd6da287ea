// Commands that move objects in patient space.
#include "document/command.h"
#include "octree/label_tools.h"
#include "octree/resample.h"
#include "transform/motion.h"

namespace octavo {
namespace {

enum class Way { move_grid, resample };

VoxelObject moved_voxels(VoxelObject voxels, const glm::dmat4& motion, Way way, Job& job) {
  const Octree& old = *voxels.octree;
  Octree octree = way == Way::resample ? resampled(old, motion, job) : placed(old, motion);
  if (voxels.labels && way == Way::resample) {
    voxels.labels = std::make_shared<const Labels>(
        resampled(*voxels.labels, old.grid(), motion, octree.grid(), job));
  }
  for (HalfSpace& half : voxels.cuts) half = moved(half, motion);
  voxels.scan = nullptr;
  voxels.octree = std::make_shared<const Octree>(std::move(octree));
  return voxels;
}

Object moved_operand(const Call& call, const glm::dmat4& motion, Way way) {
  if (const auto* held = std::get_if<MeshObject>(&call.operands[0].object)) {
    return MeshObject{std::make_shared<const Mesh>(moved(*held->mesh, motion)), held->appearance};
  }
  return call.each_layer([&](const VoxelObject& voxels) {
    return motion == glm::dmat4(1) ? voxels : moved_voxels(voxels, motion, way, call.job);
  });
}

glm::dvec3 pivot_of(const Call& call) {
  return call.find<glm::dvec3>("about").value_or(glm::dvec3(0));
}

Object run_move(const Call& call) {
  return moved_operand(call, translation(call.vector("by")), Way::move_grid);
}

Object run_scale(const Call& call) {
  return moved_operand(call, scaling(call.vector("by"), pivot_of(call)), Way::move_grid);
}

Object run_rotate(const Call& call) {
  const glm::dmat4 turn = rotation(call.vector("axis"), call.get<double>("angle"), pivot_of(call));
  return moved_operand(call, turn, Way::resample);
}

}  // namespace

std::vector<Command> placement_commands() {
  using enum ValueType;
  using enum Need;
  const Parameter about{"about", point, optional, "the point that stays, by default the origin"};
  return {
      {"move",
       Operands::one,
       "A shifted. Voxels stay as they are, and their grid moves.",
       {{"by", point, required, "the shift"}},
       run_move},
      {"scale",
       Operands::one,
       "A stretched. Voxels stay as they are, and their grid stretches.",
       {{"by", factors, required, "one factor or three, negative to mirror"}, about},
       run_scale},
      {"rotate",
       Operands::one,
       "A turned. Voxels are resampled into a new octree.",
       {{"axis", direction, required, "the axis"},
        {"angle", degrees, required, "right-handed"},
        about},
       run_rotate},
  };
}

}  // namespace octavo
