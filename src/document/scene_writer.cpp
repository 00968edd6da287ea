// Writing the lines of a scene. Those for what the user has left alone are mostly left out.
#include <fmt/ranges.h>

#include "document/scene_lines.h"

namespace octavo {
namespace {

const char* yes_or_no(bool flag) {
  return flag ? "yes" : "no";
}

/// Twelve digits place a camera to far less than a pixel, and hide the noise of its arithmetic.
std::string rounded_vector(const glm::dvec3& vector, double unit) {
  const auto noise = glm::lessThan(glm::abs(vector), glm::dvec3(1e-12 * unit));
  return spelled(glm::mix(vector, glm::dvec3(0), noise), 12);
}

std::string framing_keys(const Framing& framing) {
  return fmt::format("centre={} pixel={} size={},{}",
                     rounded_vector(framing.camera.centre, framing.camera.pixel_size),
                     spelled(framing.camera.pixel_size, 12), framing.size.x, framing.size.y);
}

std::string view_line(const Scene& scene, const Document& document) {
  std::string line = "view";
  if (scene.workspace) line += fmt::format(" workspace={}", name_of(tab_names, *scene.workspace));
  if (document.has(scene.focus)) line += " object=" + scene.focus;
  if (scene.photo) line += " photo=yes";
  if (!scene.slice_style.tint) line += " tint=no";
  if (scene.enlarged) line += fmt::format(" enlarged={}", name_of(slice_axes, *scene.enlarged));
  return line + fmt::format(" shading={} edges={} occlusion={} slices={} outlines={} cells={}\n",
                            name_of(shading_names, scene.shading), name_of(edge_names, scene.edges),
                            yes_or_no(scene.occlusion), yes_or_no(scene.shows_slices),
                            yes_or_no(scene.slice_style.outlines),
                            yes_or_no(scene.slice_style.cells));
}

std::string axes_keys(const glm::dmat3& axes) {
  return fmt::format("forward={} up={}", rounded_vector(axes[2], 1), rounded_vector(axes[1], 1));
}

std::string contrast_keys(const Contrast& contrast) {
  return fmt::format("window={} level={}", spelled(contrast.window), spelled(contrast.level));
}

std::string volume_line(const VolumeStyle& volume, const Document& document) {
  if (volume == VolumeStyle()) return "";
  std::string line = document.has(volume.object) ? "volume " + volume.object : "volume";
  line += fmt::format(" mode={}", name_of(mode_names, volume.mode));
  if (volume.transfer) line += " transfer=" + to_string(*volume.transfer);
  if (volume.window) line += ' ' + contrast_keys(*volume.window);
  return line + (volume.confined ? " confined=yes\n" : "\n");
}

std::string slice_lines(const Scene& scene, const Document& document) {
  std::string text;
  for (const auto& [name, axis] : slice_axes) {
    if (scene.slices[axis].aim == Framing::Aim::fixed)
      text += fmt::format("plane {} {}\n", name, framing_keys(scene.slices[axis]));
    if (scene.planes[axis] != slice_camera_axes(axis))
      text += fmt::format("tilt {} {}\n", name, axes_keys(scene.planes[axis]));
  }
  if (const SliceStyle& style = scene.slice_style; style.slab > 0) {
    text += fmt::format("slab thickness={} mode={}\n", spelled(style.slab),
                        name_of(mode_names, style.slab_mode));
  }
  if (const FusionStyle& fusion = scene.fusion; document.has(fusion.object)) {
    text += fmt::format("fusion {} map={} opacity={}\n", fusion.object,
                        name_of(colour_map_names, fusion.map), spelled(fusion.opacity));
  }
  return text;
}

std::string motion_lines(const Scene& scene, const Document& document) {
  const CameraPath& path = scene.camera_path;
  std::string text;
  for (const auto& [time, centre, axes, span] : path.keys) {
    text += fmt::format("camera_key time={} centre={} {} span={}\n", spelled(time),
                        rounded_vector(centre, span), axes_keys(axes), spelled(span, 12));
  }
  if (path.degrees_per_second != 0) {
    text += fmt::format("camera_spin axis={} speed={}\n", spelled(path.axis),
                        spelled(path.degrees_per_second));
  }
  if (document.has(path.carrier)) text += fmt::format("camera_carrier {}\n", path.carrier);
  if (scene.time == 0 && !scene.end_time) return text;
  return text + fmt::format("timeline at={}{}\n", spelled(scene.time, 9),
                            scene.end_time ? " end=" + spelled(*scene.end_time) : "");
}

std::string name_lines(const Scene& scene, const Document& document) {
  std::string text;
  for (const auto& [word, names] : {std::pair("hide", &scene.hidden), {"lock", &scene.locked}}) {
    std::string listed;
    for (const std::string& name : *names) listed += document.has(name) ? ' ' + name : "";
    if (!listed.empty()) text += fmt::format("{}{}\n", word, listed);
  }
  for (const auto& [name, labels] : scene.hidden_segments) {
    if (document.has(name) && !labels.empty())
      text += fmt::format("hide {} labels={}\n", name, fmt::join(labels, ","));
  }
  return text;
}

}  // namespace

std::string scene_lines(const Document& document) {
  const Scene& scene = *document.scene;
  std::string text = view_line(scene, document) + name_lines(scene, document);
  if (scene.background == "") text += "background\n";
  if (scene.background && document.has(*scene.background))
    text += fmt::format("background {}\n", *scene.background);
  for (const auto& [name, contrast] : scene.contrasts) {
    if (!document.has(name)) continue;
    text += fmt::format("contrast {} {}\n", name, contrast_keys(contrast));
  }
  if (const Camera& camera = scene.framing.camera; scene.framing.aim != Framing::Aim::none) {
    text += fmt::format("camera {} perspective={} {}\n", axes_keys(camera.axes),
                        yes_or_no(camera.perspective), framing_keys(scene.framing));
  }
  if (scene.crosshair) text += fmt::format("crosshair at={}\n", spelled(*scene.crosshair));
  return text + slice_lines(scene, document) + volume_line(scene.volume, document) +
         motion_lines(scene, document);
}

}  // namespace octavo
