#include "scene/scene.h"

#include <algorithm>

#include "core/motion.h"

namespace octavo {

Shot Scene::shot(const glm::ivec2& size) const {
  Framing resized = framing;
  resized.resize(size);
  return {.camera = resized.camera,
          .size = size,
          .style = {.shading = shading,
                    .background = is_projection(volume.mode) ? rgb(0) : Style().background},
          .occlusion = occlusion,
          .quality = photo ? Quality::photo : Quality::still};
}

Shot slice_shot(const Camera& camera, const glm::ivec2& size) {
  return {
      .camera = camera, .size = size, .style = {.background = rgb(0)}, .quality = Quality::still};
}

Shot Scene::slice_shot(int axis, const Grid& grid, const glm::ivec2& size) const {
  Framing own = slices[axis];
  own.resize(size);
  Camera camera =
      own.aim == Framing::Aim::fixed ? own.camera : fitted_slice_camera(grid, planes[axis], size);
  camera.axes = planes[axis];
  const glm::dvec3& normal = camera.axes[2];
  camera.centre += normal * glm::dot(crosshair.value_or(camera.centre) - camera.centre, normal);
  return octavo::slice_shot(camera, size);
}

void Scene::turn_planes(int axis, double degrees) {
  const glm::dmat4 turn = rotation(planes[axis][2], degrees, *crosshair);
  for (int other = 0; other < 3; ++other) {
    if (other == axis) continue;
    planes[other] = glm::dmat3(turn) * planes[other];
    // Its picture turns with it, so the crosshair keeps its place there.
    slices[other].camera.centre = map_point(turn, slices[other].camera.centre);
    slices[other].aim = Framing::Aim::fixed;
  }
}

SceneChange::SceneChange(const Scene& from, const Scene& to) {
  std::ranges::set_difference(to.hidden, from.hidden, std::back_inserter(hide));
  std::ranges::set_difference(from.hidden, to.hidden, std::back_inserter(show));
  std::ranges::set_difference(to.locked, from.locked, std::back_inserter(lock));
  std::ranges::set_difference(to.hidden_segments, from.hidden_segments,
                              std::inserter(new_hidden_segments, new_hidden_segments.end()));
  if (to.focus != from.focus) focus = to.focus;
  if (to.background != from.background) background.emplace(to.background);
  if (to.volume.object != from.volume.object) volume_object = to.volume.object;
  if (to.volume.confined != from.volume.confined) volume_confined = to.volume.confined;
  if (to.fusion.object != from.fusion.object) fusion_object = to.fusion.object;
  if (to.camera_path.carrier != from.camera_path.carrier) camera_carrier = to.camera_path.carrier;
  for (const auto& entry : to.contrasts) {
    const auto old = from.contrasts.find(entry.first);
    if (old == from.contrasts.end() || old->second != entry.second) new_contrasts.insert(entry);
  }
}

void SceneChange::apply(Scene& scene) const {
  scene.hidden.insert(hide.begin(), hide.end());
  for (const std::string& name : show) scene.hidden.erase(name);
  scene.locked.insert(lock.begin(), lock.end());
  for (const auto& [name, labels] : new_hidden_segments) scene.hidden_segments[name] = labels;
  if (focus) scene.focus = *focus;
  if (background) scene.background = *background;
  if (volume_object) scene.volume.object = *volume_object;
  if (volume_confined) scene.volume.confined = *volume_confined;
  if (fusion_object) scene.fusion.object = *fusion_object;
  if (camera_carrier) scene.camera_path.carrier = *camera_carrier;
  for (const auto& [name, contrast] : new_contrasts) scene.contrasts[name] = contrast;
}

}  // namespace octavo
