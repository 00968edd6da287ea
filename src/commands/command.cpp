#include "commands/command.h"

#include <numbers>
#include "commands/drawing_object.h"
#include "commands/free_form_object.h"
#include "commands/help.h"
#include "core/text.h"
#include "polygons/brep/whole_references.h"
#include "polygons/modeling/sweep.h"

namespace octavo {
namespace {

bool operands_suit(const Operands& operands, const Statement& statement) {
  const std::size_t count = statement.operands.size();
  return statement.path.has_value() == operands.has_path && count >= operands.least &&
         count <= operands.most;
}

const Parameter& parameter_named(const Command& command, std::string_view key) {
  std::vector<std::string_view> keys;
  for (const Parameter& parameter : command.parameters) {
    if (parameter.key == key) return parameter;
    keys.push_back(parameter.key);
  }
  throw UsageError("'{}' is not a key of {}; {}", printable(key), command.name,
                   suggestion(key, keys));
}

}  // namespace

int Call::whole_or(std::string_view key, int otherwise) const {
  const double number = find<double>(key).value_or(otherwise);
  if (number > std::numeric_limits<int>::max()) throw UsageError("{}= is too large", key);
  return static_cast<int>(number);
}

int Call::segments_for(double radius) const {
  // The diagonal of the square round it sets the usual tolerance.
  return segments == Segments::fitted
             ? segments_within(radius,
                               chord.value_or(usual_chord_share * 2 * std::numbers::sqrt2 * radius))
             : default_segments;
}

const BodyObject& Call::body(std::size_t operand) const {
  const Object& object = operands[operand].object;
  if (const auto* held = std::get_if<BodyObject>(&object)) return *held;
  if (const auto* held = std::get_if<DrawingObject>(&object)) return sheet_of(*held, job);
  throw Error("{} takes a body, but '{}' is of the kind '{}'; {}", command, operands[operand].name,
              kind_of(object),
              voxels_in(object) != nullptr ? "make its surface first" : "name a body");
}

BodyObject Call::changed_body(Body changed) const {
  BodyObject made = body_object(std::move(changed));
  made.appearance = body().appearance;
  return with_forms(std::move(made), forms_of({&body(), 1}));
}

template <class Kind>
std::vector<Kind> Call::picked(std::string_view key) const {
  std::vector<Kind> found;
  const std::optional<std::string> list = find<std::string>(key);
  if (!list) return found;
  for (const std::string_view reference : split(*list, ';')) {
    std::ranges::copy(resolve_whole<Kind>(*body().body, reference), std::back_inserter(found));
  }
  return found;
}

template std::vector<VertexId> Call::picked(std::string_view) const;
template std::vector<EdgeId> Call::picked(std::string_view) const;
template std::vector<FaceId> Call::picked(std::string_view) const;

BodyParts Call::parts() const {
  return {picked<VertexId>("vertices"), picked<EdgeId>("edges"), picked<FaceId>("faces")};
}

const VoxelObject& Call::voxels(std::size_t operand) const {
  const Object& object = operands[operand].object;
  if (const VoxelObject* held = voxels_in(object)) return *held;
  throw Error(
      "{} takes voxels, but '{}' is of the kind '{}'; {}", command, operands[operand].name,
      kind_of(object),
      std::holds_alternative<BodyObject>(object) ? "voxelise it first" : "name a voxel object");
}

const std::shared_ptr<const Volume>& Call::scan(std::size_t operand) const {
  if (voxels(operand).scan) return voxels(operand).scan;
  throw Error("'{}' has no scan behind it; 'attach' gives it one", operands[operand].name);
}

const Volume& Call::whole_scan() const {
  if (scan()->original() == nullptr) return *scan();
  throw Error(
      "{} needs the whole scan in memory, and '{}' is too large; take out a box of it with "
      "'resample', or give more with --memory",
      command, operands[0].name);
}

std::span<const VoxelObject> Call::layers(std::size_t operand) const {
  const std::span members = voxel_layers(operands[operand].object);
  return members.empty() ? std::span(&voxels(operand), 1) : members;
}

Object Call::each_layer(const std::function<VoxelObject(VoxelObject)>& tool) const {
  if (std::holds_alternative<SegmentationObject>(operands[0].object))
    return SegmentationObject{tool(voxels())};
  if (!std::holds_alternative<Layers>(operands[0].object)) return tool(voxels());
  Layers result;
  for (const VoxelObject& member : layers()) result.members.push_back(tool(member));
  return result;
}

Object Call::each_layer_in_kind(const std::function<VoxelObject(VoxelObject)>& tool) const {
  if (std::holds_alternative<ScanObject>(operands[0].object)) return ScanObject{tool(voxels())};
  return each_layer(tool);
}

Object Call::each_layer_unlabelled(const std::function<VoxelObject(VoxelObject)>& tool) const {
  const auto unlabelled = [&](VoxelObject voxels) {
    if (voxels.labels && voxels.labels->values().size() > 1) {
      job.warn(
          fmt::format("the segments of '{}' become one; to change one alone, first 'take' it out",
                      operands[0].name));
    }
    voxels.labels.reset();
    return tool(std::move(voxels));
  };
  if (std::holds_alternative<Layers>(operands[0].object)) return each_layer(unlabelled);
  return unlabelled(voxels());
}

std::vector<Parameter> with_parts(std::vector<Parameter> keys) {
  keys.insert(keys.end(), {{"faces", ValueType::faces, Need::optional, "of A"},
                           {"edges", ValueType::edges, Need::optional, "of A"},
                           {"vertices", ValueType::vertices, Need::optional, "of A"}});
  return keys;
}

std::span<const CommandGroup> command_groups() {
  static const std::vector<CommandGroup> groups{
      {"Files and scans", {source_commands}},
      {"Shapes", {shape_commands}},
      {"Sweeps and features", {sweep_commands, feature_commands}},
      {"Free-form shapes", {free_form_commands, reshape_commands}},
      {"Rounding and local edits", {edit_commands}},
      {"Booleans", {boolean_commands}},
      {"Choosing and painting voxels", {selection_commands, painting_commands}},
      {"Growing and shrinking voxels", {morphology_commands}},
      {"Segments and filters", {segment_commands, scan_commands}},
      {"Placing, copying and aligning", {placement_commands, repeating_commands, fitting_commands}},
      {"Between bodies and voxels", {counterpart_commands}},
      {"Assemblies", {assembly_commands}},
      {"Flat patterns and drawings", {unfold_commands, drawing_commands}},
      {"Colours, layers and measurements", {display_commands, measuring_commands}},
      {"Motion", {motion_commands}}};
  return groups;
}

std::span<const Command> commands() {
  static const std::vector<Command> table = [] {
    std::vector<Command> all;
    for (const CommandGroup& group : command_groups()) {
      for (const auto section : group.sections)
        std::ranges::move(section(), std::back_inserter(all));
    }
    return all;
  }();
  return table;
}

const Command& command_named(std::string_view name) {
  std::vector<std::string_view> names;
  for (const Command& command : commands()) {
    if (command.name == name) return command;
    names.push_back(command.name);
  }
  throw UsageError("there is no command '{}'; {}", printable(name), suggestion(name, names));
}

std::map<std::string_view, Value> checked_values(const Command& command,
                                                 const Statement& statement) {
  if (!operands_suit(command.operands, statement)) {
    throw UsageError("the operands do not suit {}; write {}", command.name, usage_of(command));
  }
  std::map<std::string_view, Value> values;
  for (const auto& [key, text] : statement.settings) {
    const Parameter& parameter = parameter_named(command, key);
    if (!values.emplace(parameter.key, parse_value(parameter, text)).second) {
      throw UsageError("{}= is given twice; remove one", key);
    }
  }
  for (const Parameter& parameter : command.parameters) {
    if (parameter.need == Need::required && !values.contains(parameter.key)) {
      throw UsageError("{}= is missing; write {}", parameter.key, usage_of(command));
    }
  }
  return values;
}

}  // namespace octavo
