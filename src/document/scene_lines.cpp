// Reading the lines of a scene.
#include "document/scene_lines.h"

#include "core/text.h"
#include "render/slice/slice.h"

namespace octavo {
namespace {

/// A line's names and its checked values.
struct SceneLineWords {
  std::vector<std::string> names;
  std::map<std::string_view, Value> values;

  template <class T>
  void read(std::string_view key, T& into) const {
    if (values.contains(key)) into = std::get<T>(values.at(key));
  }
  template <class T, std::size_t N, class Into>
  void read(std::string_view key, const Names<T, N>& choices, Into& into) const {
    if (values.contains(key)) into = value_named(choices, std::get<std::string>(values.at(key)));
  }
};

struct SceneLineKind {
  std::string_view word;
  /// How many names may follow it.
  std::size_t least_names;
  std::size_t most_names;
  std::vector<Parameter> keys;
  void (*read)(const SceneLineWords&, Scene&);
};

void read_view(const SceneLineWords& line, Scene& scene) {
  line.read("workspace", tab_names, scene.workspace);
  line.read("object", scene.focus);
  line.read("shading", shading_names, scene.shading);
  line.read("edges", edge_names, scene.edges);
  line.read("occlusion", scene.occlusion);
  line.read("slices", scene.shows_slices);
  line.read("outlines", scene.slice_style.outlines);
  line.read("cells", scene.slice_style.cells);
  line.read("tint", scene.slice_style.tint);
  line.read("photo", scene.photo);
  line.read("enlarged", slice_axes, scene.enlarged);
}

void read_volume(const SceneLineWords& line, Scene& scene) {
  VolumeStyle& volume = scene.volume;
  if (!line.names.empty()) volume.object = line.names[0];
  line.read("mode", mode_names, volume.mode);
  line.read("confined", volume.confined);
  if (line.values.contains("transfer"))
    volume.transfer = parse_transfer(std::get<std::string>(line.values.at("transfer")));
  if (line.values.contains("window") != line.values.contains("level"))
    throw UsageError("give window= and level= together, or neither");
  if (!line.values.contains("window")) return;
  line.read("window", volume.window.emplace().window);
  line.read("level", volume.window->level);
}

void read_slab(const SceneLineWords& line, Scene& scene) {
  line.read("thickness", scene.slice_style.slab);
  line.read("mode", mode_names, scene.slice_style.slab_mode);
}

void read_fusion(const SceneLineWords& line, Scene& scene) {
  scene.fusion.object = line.names[0];
  line.read("map", colour_map_names, scene.fusion.map);
  line.read("opacity", scene.fusion.opacity);
}

void read_framing(const SceneLineWords& line, Framing& framing) {
  line.read("centre", framing.camera.centre);
  line.read("pixel", framing.camera.pixel_size);
  const glm::dvec2 size = std::get<glm::dvec3>(line.values.at("size"));
  check_picture_size(size);
  framing.size = size;
  framing.aim = Framing::Aim::fixed;
}

glm::dmat3 axes_in(const SceneLineWords& line) {
  const auto direction = [&](std::string_view key) {
    const auto given = std::get<glm::dvec3>(line.values.at(key));
    return glm::normalize(given / largest(glm::abs(given)));
  };
  const glm::dvec3 forward = direction("forward");
  const glm::dvec3 right = glm::cross(forward, direction("up"));
  if (!(glm::length(right) > 1e-6)) throw UsageError("up= lies along forward=; give one across it");
  return {glm::normalize(right), glm::cross(glm::normalize(right), forward), forward};
}

void read_camera(const SceneLineWords& line, Scene& scene) {
  read_framing(line, scene.framing);
  line.read("perspective", scene.framing.camera.perspective);
  scene.framing.camera.axes = axes_in(line);
}

double time_in(const SceneLineWords& line, std::string_view key) {
  const double time = std::get<double>(line.values.at(key));
  if (time < 0 || time > max_seconds)
    throw UsageError("{}=: give from 0 to {} seconds", key, with_commas(max_seconds));
  return time;
}

void read_timeline(const SceneLineWords& line, Scene& scene) {
  if (line.values.contains("at")) scene.time = time_in(line, "at");
  if (line.values.contains("end")) scene.end_time = time_in(line, "end");
}

void read_camera_key(const SceneLineWords& line, Scene& scene) {
  CameraKey key{.time = time_in(line, "time"), .axes = axes_in(line)};
  line.read("centre", key.centre);
  line.read("span", key.span);
  std::vector<CameraKey>& keys = scene.camera_path.keys;
  if (!keys.empty() && key.time <= keys.back().time) {
    throw Error(
        "the key at {} s follows one at {} s; give the keys of '{}' in rising order of time",
        spelled(key.time), spelled(keys.back().time), "camera");
  }
  keys.push_back(key);
}

void read_camera_spin(const SceneLineWords& line, Scene& scene) {
  line.read("axis", scene.camera_path.axis);
  line.read("speed", scene.camera_path.degrees_per_second);
  if (std::abs(scene.camera_path.degrees_per_second) > max_degrees_per_second)
    throw UsageError("speed=: give at most {} degrees a second",
                     with_commas(max_degrees_per_second));
}

void read_camera_carrier(const SceneLineWords& line, Scene& scene) {
  scene.camera_path.carrier = line.names[0];
}

void read_tilt(const SceneLineWords& line, Scene& scene) {
  scene.planes[value_named(slice_axes, line.names[0])] = axes_in(line);
}

void read_slice(const SceneLineWords& line, Scene& scene) {
  const int axis = value_named(slice_axes, line.names[0]);
  read_framing(line, scene.slices[axis]);
  scene.slices[axis].camera.axes = slice_camera_axes(axis);
}

void read_hidden(const SceneLineWords& line, Scene& scene) {
  if (!line.values.contains("labels"))
    return scene.hidden.insert(line.names.begin(), line.names.end());
  for (const double label : std::get<std::vector<double>>(line.values.at("labels"))) {
    for (const std::string& name : line.names)
      scene.hidden_segments[name].insert(
          static_cast<Label>(std::clamp<double>(label, 0, 0xFFFFFFFF)));
  }
}

void read_locked(const SceneLineWords& line, Scene& scene) {
  scene.locked.insert(line.names.begin(), line.names.end());
}

void read_background(const SceneLineWords& line, Scene& scene) {
  scene.background = line.names.empty() ? "" : line.names[0];
}

void read_crosshair(const SceneLineWords& line, Scene& scene) {
  line.read("at", scene.crosshair.emplace());
}

void read_contrast(const SceneLineWords& line, Scene& scene) {
  line.read("window", scene.contrasts[line.names[0]].window);
  line.read("level", scene.contrasts[line.names[0]].level);
}

Parameter needed(std::string_view key, ValueType type) {
  return {key, type, Need::required, ""};
}

Parameter may(std::string_view key, ValueType type, std::vector<std::string_view> choices = {}) {
  return {key, type, Need::optional, "", std::move(choices)};
}

const std::vector<SceneLineKind>& scene_line_kinds() {
  using enum ValueType;
  static const std::vector<SceneLineKind> kinds{
      {"view",
       0,
       0,
       {may("workspace", choice, choices_of(tab_names)), may("object", name),
        may("shading", choice, choices_of(shading_names)),
        may("edges", choice, choices_of(edge_names)), may("occlusion", flag), may("slices", flag),
        may("outlines", flag), may("cells", flag), may("tint", flag), may("photo", flag),
        may("enlarged", choice, choices_of(slice_axes))},
       read_view},
      {"hide", 1, max_document_steps, {may("labels", numbers)}, read_hidden},
      {"lock", 1, max_document_steps, {}, read_locked},
      {"background", 0, 1, {}, read_background},
      {"contrast", 1, 1, {needed("window", length), needed("level", number)}, read_contrast},
      {"camera",
       0,
       0,
       {needed("centre", point), needed("forward", direction), needed("up", direction),
        needed("pixel", length), needed("size", widths), may("perspective", flag)},
       read_camera},
      {"camera_key",
       0,
       0,
       {needed("time", number), needed("centre", point), needed("forward", direction),
        needed("up", direction), needed("span", length)},
       read_camera_key},
      {"camera_spin", 0, 0, {may("axis", direction), needed("speed", number)}, read_camera_spin},
      {"camera_carrier", 1, 1, {}, read_camera_carrier},
      {"timeline", 0, 0, {may("at", number), may("end", length)}, read_timeline},
      {"crosshair", 0, 0, {needed("at", point)}, read_crosshair},
      {"plane",
       1,
       1,
       {needed("centre", point), needed("pixel", length), needed("size", widths)},
       read_slice},
      {"tilt", 1, 1, {needed("forward", direction), needed("up", direction)}, read_tilt},
      {"slab",
       0,
       0,
       {needed("thickness", length), may("mode", choice, choices_of(mode_names))},
       read_slab},
      {"fusion",
       1,
       1,
       {may("map", choice, choices_of(colour_map_names)), may("opacity", share)},
       read_fusion},
      {"volume",
       0,
       1,
       {may("mode", choice, choices_of(mode_names)), may("transfer", name), may("window", length),
        may("level", number), may("confined", flag)},
       read_volume},
  };
  return kinds;
}

const SceneLineKind* kind_of_line(std::string_view line) {
  const std::vector<std::string_view> parts = words(without_comment(line));
  if (parts.empty() || (parts.size() > 1 && parts[1].starts_with('='))) return nullptr;
  const auto found = std::ranges::find(scene_line_kinds(), parts[0], &SceneLineKind::word);
  return found != scene_line_kinds().end() ? &*found : nullptr;
}

}  // namespace

bool is_scene_line(std::string_view line) {
  return kind_of_line(line) != nullptr;
}

void read_scene_line(std::string_view line, Scene& scene) {
  const SceneLineKind& kind = *kind_of_line(line);
  Statement statement = parse_statement(fmt::format("scene = {}", line));
  SceneLineWords given{std::exchange(statement.operands, {}), {}};
  if (given.names.size() < kind.least_names || given.names.size() > kind.most_names)
    throw UsageError("'{}' cannot be followed by {} names; correct the line or remove it",
                     kind.word, given.names.size());
  given.values = checked_values({kind.word, Operands::none, "", kind.keys, nullptr}, statement);
  kind.read(given, scene);
}

}  // namespace octavo
