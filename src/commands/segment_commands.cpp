// Commands that begin segments, name them, and bring them to a scan.
#include "commands/assembly_object.h"
#include "commands/paths.h"
#include "commands/voxel_tools.h"
#include "core/text.h"
#include "formats/segments/import.h"
#include "formats/segments/label_table.h"
#include "scene/overview.h"
#include "scene/segments.h"

namespace octavo {
namespace {

/// With the colour, name and label that the keys give.
VoxelObject titled(VoxelObject voxels, const Call& call) {
  if (const auto colour = call.find<Colour>("rgb")) voxels.appearance.colour = colour;
  voxels.title = segment_name(call.find<std::string>("name").value_or(voxels.title));
  if (call.values.contains("label")) voxels.label = call.whole_or("label", 0);
  return voxels;
}

Object run_blank(const Call& call) {
  const std::shared_ptr<const Volume>& scan = call.voxels().scan;
  return titled({.octree = std::make_shared<const Octree>(full_grid_of(call.voxels()), NodeList()),
                 .scan = call.voxels().scan_is_labels ? nullptr : scan},
                call);
}

Object run_title(const Call& call) {
  if (call.values.empty()) throw UsageError("give name=, label= or both");
  return call.each_layer_in_kind([&](const VoxelObject& voxels) { return titled(voxels, call); });
}

Label chosen_label(const Call& call) {
  const std::shared_ptr<const Labels>& labels = call.voxels().labels;
  if (!labels) throw Error("'{}' has no segments; name a segmentation", call.operands[0].name);
  if (call.values.contains("name") == call.values.contains("label"))
    throw UsageError("give either name= or label=");
  const std::optional<std::string> name = call.find<std::string>("name");
  std::vector<std::string> titles;
  for (const LabelName& named : labels->names()) {
    if (name ? *name == titles.emplace_back(title_of(named))
             : named.label == call.get<double>("label"))
      return named.label;
  }
  if (!name)
    throw Error("no segment has the label {}; 'octavo segments' lists them",
                call.get<double>("label"));
  throw Error("there is no segment '{}'; {}", printable(*name),
              suggestion(*name, std::vector<std::string_view>(titles.begin(), titles.end())));
}

/// On the grid of the second operand's scan, with that behind it.
VoxelObject attached(VoxelObject voxels, const Call& call) {
  const std::shared_ptr<const Volume>& scan = call.scan(1);
  if (voxels.scan == scan) return voxels;
  const Grid& grid = scan->full_header().grid;
  voxels = at_full_resolution(voxels, call.job);
  const Octree old = *voxels.octree;
  check_lies_in(old, grid, call.job);
  if (voxels.labels) {
    voxels.scan = nullptr;
    if (old.grid() != grid) voxels = regridded(voxels, glm::dmat4(1), grid, call.job);
  } else {
    voxels.octree =
        std::make_shared<const Octree>(Octree::of_blocks(grid, blocks_on(grid, voxels, call.job)));
  }
  voxels.scan = scan;
  voxels.scan_is_labels = false;
  voxels.threshold.reset();
  voxels.unedited.reset();
  return voxels;
}

Object run_attach(const Call& call) {
  return call.each_layer([&](const VoxelObject& voxels) { return attached(voxels, call); });
}

Object run_take(const Call& call) {
  if (std::holds_alternative<BodyObject>(call.operands[0].object)) return part_taken(call);
  const Label label = chosen_label(call);
  const std::vector<VoxelObject> all = segments_in(std::span(call.operands).first(1));
  const VoxelObject& segment = *std::ranges::find(all, label, &VoxelObject::label);
  return call.operands.size() == 1 ? segment : attached(segment, call);
}

Object run_omit(const Call& call) {
  if (std::holds_alternative<BodyObject>(call.operands[0].object)) return part_omitted(call);
  const Label label = chosen_label(call);
  return call.each_layer(
      [&](const VoxelObject& voxels) { return without_segments(voxels, {label}); });
}

Object run_read(const Call& call) {
  const Path path = resolved(call.path, call.surroundings.folder);
  call.inputs.insert(path);
  const std::shared_ptr<const Volume>& scan = call.scan();
  ImportedSegments found = import_segments(path, scan->full_header(), call.job);
  const bool on_scan = found.octree.grid() == scan->full_header().grid;
  return SegmentationObject{{.octree = std::make_shared<const Octree>(std::move(found.octree)),
                             .scan = on_scan ? scan : nullptr,
                             .labels = found.labels}};
}

}  // namespace

std::vector<Command> segment_commands() {
  using enum ValueType;
  using enum Need;
  const Parameter named{"name", name, optional,
                        "the segment's name, in quotation marks if it has spaces"};
  const Parameter labelled{"label", whole, optional, "its number in a label map"};
  return {
      {"blank",
       Operands::one,
       "An empty segment on A's grid, with A's scan behind it.",
       {named, {"rgb", colour, optional, "as for colour"}},
       run_blank,
       Shelf::none,
       taking_overview(new_maker)},
      {"title",
       Operands::one,
       "A with the name and label that it has in tables and files of segments.",
       {named, labelled},
       run_title,
       Shelf::none,
       taking_overview(new_tool)},
      {"take",
       Operands::one_or_two,
       "One part of an assembly, or one segment of a segmentation; attached to B's scan, if it is "
       "given.",
       {named, labelled},
       run_take,
       Shelf::none,
       taking_overview(new_maker)},
      {"omit",
       Operands::one,
       "A segmentation or an assembly without one of its segments or parts.",
       {named, labelled},
       run_omit,
       Shelf::none,
       new_tool},
      {"attach",
       Operands::two,
       "A's voxels on the grid of B's scan, with that scan behind them.",
       {},
       run_attach,
       Shelf::none,
       taking_overview(new_tool)},
      {"read",
       Operands::one_and_path,
       "The segments that a file has for A's scan. An RT Structure Set is read only so.",
       {},
       run_read,
       Shelf::none,
       taking_overview(new_maker)},
  };
}

}  // namespace octavo
