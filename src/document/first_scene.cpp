#include "document/first_scene.h"

#include <ranges>

#include "scene/drawables.h"

namespace octavo {
namespace {

const NamedObject* last_shape(const Document& document) {
  for (const Document::Entry& entry : std::views::reverse(document.entries())) {
    const NamedObject* made = document.find(entry.step->statement.name);
    if (made != nullptr && has_shape(made->object)) return made;
  }
  return nullptr;
}

/// Its own name, or if it is a group and each member has a name too, theirs.
std::vector<std::string> names_showing(const NamedObject& shown,
                                       std::span<const NamedObject> objects) {
  if (!std::holds_alternative<Layers>(shown.object)) return {shown.name};
  std::vector<std::string> names;
  for (const VoxelObject& member : voxel_layers(shown.object)) {
    const auto same = std::ranges::find_if(objects, [&](const NamedObject& named) {
      const VoxelObject* voxels = voxels_in(named.object);
      return voxels != nullptr && voxels->octree == member.octree &&
             layer_look(*voxels) == layer_look(member) &&
             voxels->appearance.opacity == member.appearance.opacity;
    });
    if (same == objects.end()) return {shown.name};
    names.push_back(same->name);
  }
  return names;
}

}  // namespace

std::set<std::string> names_in_motion(const Document& document) {
  const auto has_time = [](const Document::Entry& entry) {
    return entry.step->sets_movement() || entry.step->is_clearance();
  };
  if (std::ranges::none_of(document.entries(), has_time)) return {};
  const std::vector<NamedObject> objects = document.objects();
  std::set<std::string> names;
  for (const auto& [name, object] : objects) {
    if (movement_of(object)) names.insert(name);
  }
  for (const std::string& name : document.used_up()) names.erase(name);
  for (const NamedObject& named : objects) {
    if (const auto* clearance = std::get_if<Clearance>(&named.object))
      names.insert({clearance->parties[0]->name, clearance->parties[1]->name});
  }
  return names;
}

Scene first_scene(const Document& document) {
  Scene scene{.hidden = document.used_up()};
  const NamedObject* last = last_shape(document);
  if (last == nullptr) return scene;
  const std::vector<NamedObject> objects = document.objects();
  for (const NamedObject& named : objects) {
    if (!voxel_layers(named.object).empty()) scene.hidden.insert(named.name);
  }
  const std::vector<std::string> shown = names_showing(*last, objects);
  for (const std::string& name : shown) scene.hidden.erase(name);
  scene.focus = shown.front();
  for (const std::string& name : names_in_motion(document)) scene.hidden.erase(name);
  return scene;
}

}  // namespace octavo
