#include "scene/scene.h"

#include <algorithm>

namespace octavo {

Shot Scene::shot(const glm::ivec2& size) const {
  Framing resized = framing;
  resized.resize(size);
  return {.camera = resized.camera,
          .size = size,
          .style = {.shading = shading},
          .occlusion = occlusion};
}

SceneChange::SceneChange(const Scene& from, const Scene& to) {
  std::ranges::set_difference(to.hidden, from.hidden, std::back_inserter(hide));
  std::ranges::set_difference(from.hidden, to.hidden, std::back_inserter(show));
  if (to.focus != from.focus) focus = to.focus;
  if (to.background != from.background) background.emplace(to.background);
  for (const auto& entry : to.contrasts) {
    const auto old = from.contrasts.find(entry.first);
    if (old == from.contrasts.end() || old->second != entry.second) new_contrasts.insert(entry);
  }
}

void SceneChange::apply(Scene& scene) const {
  scene.hidden.insert(hide.begin(), hide.end());
  for (const std::string& name : show) scene.hidden.erase(name);
  if (focus) scene.focus = *focus;
  if (background) scene.background = *background;
  for (const auto& [name, contrast] : new_contrasts) scene.contrasts[name] = contrast;
}

}  // namespace octavo
