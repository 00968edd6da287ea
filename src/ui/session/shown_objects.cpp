#include "ui/session/shown_objects.h"

#include "scene/appearance.h"

namespace octavo::ui {

bool is_drawable(const NamedObject* named) {
  return named != nullptr &&
         (!voxel_layers(named->object).empty() || is_body_or_drawing(named->object));
}

bool uses_up_operands(const Command& command) {
  constexpr std::array<std::string_view, 8> keepers{"copy",  "mirror",   "move",     "rotate",
                                                    "scale", "voxelise", "evaluate", "meet"};
  return std::ranges::count(keepers, command.name) == 0;
}

std::set<std::string> used_up_bodies(const Document& document) {
  std::set<std::string> names;
  for (const std::string& line : document.lines()) {
    const Statement statement = parse_statement(line);
    if (uses_up_operands(command_named(statement.command)) &&
        is_body_or_drawing(document.at(statement.name).object)) {
      names.insert(statement.operands.begin(), statement.operands.end());
    }
    names.erase(statement.name);
  }
  std::erase_if(names, [&](const std::string& name) {
    return !is_body_or_drawing(document.at(name).object);
  });
  return names;
}

std::vector<std::string> meant_to_be_seen(const Document& document) {
  const std::vector<NamedObject> objects = document.objects();
  const NamedObject* result = nullptr;
  for (const std::string& line : document.lines()) {
    const NamedObject* made = document.find(parse_statement(line).name);
    if (is_drawable(made)) result = made;
  }
  if (result == nullptr) return {};
  if (!std::holds_alternative<Layers>(result->object)) return {result->name};
  std::vector<std::string> names;
  for (const VoxelObject& member : voxel_layers(result->object)) {
    const auto same = std::ranges::find_if(objects, [&](const NamedObject& named) {
      const auto* voxels = std::get_if<VoxelObject>(&named.object);
      return voxels != nullptr && voxels->octree == member.octree &&
             layer_look(*voxels) == layer_look(member) &&
             voxels->appearance.opacity == member.appearance.opacity;
    });
    if (same == objects.end()) return {result->name};
    names.push_back(same->name);
  }
  return names;
}

}  // namespace octavo::ui
