// Commands that choose among voxels: connected parts and cuts.
#include "commands/command.h"
#include "commands/cutaway.h"
#include "voxels/octree/components.h"

namespace octavo {
namespace {

VoxelObject with_octree(VoxelObject voxels, Octree octree) {
  voxels.octree = std::make_shared<const Octree>(std::move(octree));
  return voxels;
}

Object run_largest(const Call& call) {
  return call.each_layer([&](const VoxelObject& voxels) {
    return with_octree(voxels, largest_component(*voxels.octree, call.job));
  });
}

template <auto Filter>
Object run_at_point(const Call& call) {
  const Octree& octree = *call.voxels().octree;
  return call.each_layer([&](const VoxelObject& voxels) {
    return with_octree(voxels, Filter(octree, call.vector("at"), call.job));
  });
}

Object cut(const Call& call, std::span<const HalfSpace> halves) {
  return call.each_layer([&](VoxelObject voxels) {
    voxels.cuts.insert(voxels.cuts.end(), halves.begin(), halves.end());
    return with_octree(voxels, clipped(*voxels.octree, halves));
  });
}

Object run_clip(const Call& call) {
  return cut(call, std::array{half_space(call.vector("normal"), call.vector("through"))});
}

CutShape::Box box_of(const Call& call) {
  if (smallest(call.vector("max") - call.vector("min")) < 0) {
    throw UsageError("the box is inside out; give its least corner first, as min=");
  }
  return {call.vector("min"), call.vector("max")};
}

Object run_crop(const Call& call) {
  const CutShape::Box box = box_of(call);
  return cut(call, box_sides(box.least, box.greatest));
}

Object run_cutaway(const Call& call) {
  const auto has_both = [&](const char* one, const char* other) {
    if (call.values.contains(one) != call.values.contains(other))
      throw UsageError("give both {}= and {}=, or neither", one, other);
    return call.values.contains(one);
  };
  CutShape shape;
  if (has_both("normal", "through")) shape.plane = {call.vector("normal"), call.vector("through")};
  if (has_both("min", "max")) shape.box = box_of(call);
  return call.each_layer([&](const VoxelObject& voxels) { return cut_away(voxels, shape); });
}

}  // namespace

std::vector<Command> selection_commands() {
  using enum ValueType;
  using enum Need;
  const Parameter at{"at", point, required, "a point in the part, or within two voxels of it"};
  return {
      {"largest",
       Operands::one,
       "The largest part whose voxels are joined by their faces.",
       {},
       run_largest},
      {"keep", Operands::one, "The connected part at a point.", {at}, run_at_point<component_at>},
      {"remove",
       Operands::one,
       "All but the connected part at a point.",
       {at},
       run_at_point<without_component_at>},
      {"clip",
       Operands::one,
       "The voxels whose centres lie on a plane or behind it.",
       {{"normal", direction, required, "points to the side that is removed"},
        {"through", point, required, "a point of the plane"}},
       run_clip,
       Shelf::none,
       {.takes_overview = true}},
      {"crop",
       Operands::one,
       "The voxels whose centres lie in a box.",
       {{"min", point, required, "its least corner"}, {"max", point, required, "its greatest"}},
       run_crop,
       Shelf::none,
       {.takes_overview = true}},
      {"cutaway",
       Operands::one,
       "A clip, a crop, both or neither, in place of A's last cutaway.",
       {{"normal", direction, optional, "as for clip"},
        {"through", point, optional, "as for clip"},
        {"min", point, optional, "as for crop"},
        {"max", point, optional, "as for crop"}},
       run_cutaway,
       Shelf::none,
       {.takes_overview = true}},
  };
}

}  // namespace octavo
