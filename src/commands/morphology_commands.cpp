// Commands that reshape all of some voxels: margins, smoothing, islands and walls.
#include "commands/voxel_tools.h"
#include "scene/segments.h"
#include "voxels/segment/morphology.h"
#include "voxels/segment/printing.h"

namespace octavo {
namespace {

Beyond beyond_of(const VoxelObject& voxels) {
  return voxels.scan ? Beyond::unknown : Beyond::empty;
}

/// Without a warning, a distance that is too short would seem to have worked.
double distance_for(const Call& call, const VoxelObject& voxels, std::string_view key = "by") {
  const auto distance = call.get<double>(key);
  const double side = smallest(voxels.octree->grid().spacing());
  if (distance < side * (1 - 1e-9)) {
    call.job.warn(
        fmt::format("{:g} mm is less than a voxel, which is {:.3g} mm; give more, or resample to "
                    "smaller voxels first",
                    distance, side));
  }
  return distance;
}

/// Applies a tool that may add voxels as far as `reach`. A scan is the limit of its voxels, but any
/// other grid is enlarged as the result needs.
VoxelObject with_room(VoxelObject voxels, double reach, Job& job,
                      const std::function<Octree(const Octree&)>& tool) {
  const Octree& octree = *voxels.octree;
  // The cuts no longer bound it.
  voxels.cuts.clear();
  if (voxels.scan || octree.empty()) return edited(voxels, tool(octree));
  VoxelBox own = VoxelBox::of(octree.grid());
  VoxelBox room =
      octree.blocks().bounds().widened(check_reach(octree.grid(), reach, max_margin_voxels) + 1.0);
  room.add(own);
  const Octree made = tool(reboxed(octree, room, job));
  own = {own.least - room.least, own.greatest - room.least};
  own.add(made.blocks().bounds());
  const Octree fitted = reboxed(made, own, job);
  return edited(voxels, own.size() == octree.grid().size ? fitted.on(octree.grid()) : fitted);
}

Object run_dilate(const Call& call) {
  return call.each_layer_unlabelled([&](const VoxelObject& voxels) {
    const double by = distance_for(call, voxels);
    return with_room(voxels, by, call.job,
                     [&](const Octree& octree) { return dilated(octree, by); });
  });
}

Object run_erode(const Call& call) {
  return call.each_layer([&](const VoxelObject& voxels) {
    return edited(voxels, eroded(*voxels.octree, distance_for(call, voxels), beyond_of(voxels)));
  });
}

Object run_opening(const Call& call) {
  return call.each_layer([&](const VoxelObject& voxels) {
    const double by = distance_for(call, voxels);
    return edited(voxels, dilated(eroded(*voxels.octree, by, beyond_of(voxels)), by));
  });
}

Object run_closing(const Call& call) {
  return call.each_layer_unlabelled([&](const VoxelObject& voxels) {
    const double by = distance_for(call, voxels);
    return with_room(voxels, by, call.job, [&](const Octree& octree) {
      return eroded(dilated(octree, by), by, beyond_of(voxels));
    });
  });
}

Object run_smooth(const Call& call) {
  return call.each_layer_unlabelled([&](const VoxelObject& voxels) {
    VoxelObject made = edited(voxels, smoothed(*voxels.octree, distance_for(call, voxels)));
    // A surface that followed the scan wherever no voxel changed would be patchy, and as noisy.
    made.threshold.reset();
    made.unedited.reset();
    return made;
  });
}

Object run_wrap(const Call& call) {
  return call.each_layer_unlabelled([&](const VoxelObject& voxels) {
    return edited(voxels, wrapped(*voxels.octree, call.get<double>("by"), call.job));
  });
}

Object run_solidify(const Call& call) {
  return call.each_layer_unlabelled([&](const VoxelObject& voxels) {
    const Octree& octree = *voxels.octree;
    const std::optional<int> axis = axis_of_slices(call, octree.grid());
    VoxelObject made = edited(
        voxels, axis ? solidified_by_slice(octree, *axis, call.job) : solidified(octree, call.job));
    if (!made.unedited) return made;
    // The filling has no surface, and must not count as an edit of the one that passes near it.
    const BlockTree filling = made.octree->blocks() - voxels.octree->blocks();
    made.unedited = std::make_shared<const Octree>(
        Octree::of_blocks(made.octree->grid(), made.unedited->blocks() | filling));
    return made;
  });
}

double least_volume_of(const Call& call) {
  const double volume = call.find<double>("min").value_or(0);
  if (volume < 0) throw UsageError("min=: a volume cannot be below zero");
  return volume;
}

Object run_islands(const Call& call) {
  return call.each_layer([&](const VoxelObject& voxels) {
    return edited(voxels, without_small_islands(*voxels.octree, least_volume_of(call), call.job));
  });
}

Object run_separate(const Call& call) {
  std::vector<Segment> parts;
  for (Octree& island : islands_of(*call.voxels().octree, least_volume_of(call), call.job)) {
    const auto label = static_cast<Label>(parts.size() + 1);
    parts.push_back({{label, fmt::format("island {}", label)}, std::move(island)});
  }
  if (parts.empty()) throw Error("no island is that large; give a smaller min=");
  return segmentation_of(call.voxels(), parts);
}

Object run_thin(const Call& call) {
  return call.each_layer([&](const VoxelObject& voxels) {
    return edited(voxels, thin_walls(*voxels.octree, distance_for(call, voxels, "wall")));
  });
}

Object run_reinforce(const Call& call) {
  return call.each_layer_unlabelled([&](const VoxelObject& voxels) {
    const double wall = distance_for(call, voxels, "wall");
    return with_room(voxels, wall, call.job,
                     [&](const Octree& octree) { return reinforced(octree, wall); });
  });
}

}  // namespace

Object hollow_voxels(const Call& call) {
  if (call.values.contains("faces")) throw UsageError("{}= applies only to {}", "faces", "bodies");
  return call.each_layer([&](const VoxelObject& voxels) {
    const Octree& octree = *voxels.octree;
    const Octree core = eroded(octree, distance_for(call, voxels, "wall"), beyond_of(voxels));
    return edited(voxels, Octree::of_blocks(octree.grid(), octree.blocks() - core.blocks()));
  });
}

std::vector<Command> morphology_commands() {
  using enum ValueType;
  using enum Need;
  const Parameter by{"by", length, required, "the distance", {}, "2"};
  const Parameter wall{"wall", length, required, "the least thickness", {}, "2"};
  const auto tool = [](std::string_view name, std::string_view help, std::vector<Parameter> keys,
                       auto run) {
    return Command{name, Operands::one, help, std::move(keys), run, Shelf::none, new_tool};
  };
  return {
      tool("dilate", "The voxels within a distance of A.", {by}, run_dilate),
      tool("erode", "The voxels of A that are further than a distance from every other voxel.",
           {by}, run_erode),
      tool("opening", "A eroded and then dilated, which removes what is thin.", {by}, run_opening),
      tool("closing", "A dilated and then eroded, which fills narrow gaps.", {by}, run_closing),
      tool("smooth", "The voxels of which most within a distance are A's.", {by}, run_smooth),
      tool("wrap", "A as one solid, under a film that spans openings of up to twice a distance.",
           {by}, run_wrap),
      tool("solidify", "A with its sealed cavities filled.",
           {{"normal", direction, optional,
             "that of the slices, to fill the holes of each by itself"}},
           run_solidify),
      tool("islands", "A without its small connected parts.",
           {{"min", number, required, "the least volume, in mm3", {}, "100"}}, run_islands),
      tool("separate", "A segmentation of A's connected parts, the largest first.",
           {{"min", number, optional, "the least volume, in mm3"}}, run_separate),
      tool("thin", "The walls of A that are too thin.", {wall}, run_thin),
      tool("reinforce", "A with those walls thickened.", {wall}, run_reinforce),
  };
}

}  // namespace octavo
