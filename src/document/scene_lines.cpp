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
}

void read_framing(const SceneLineWords& line, Framing& framing) {
  line.read("centre", framing.camera.centre);
  line.read("pixel", framing.camera.pixel_size);
  const glm::dvec2 size = std::get<glm::dvec3>(line.values.at("size"));
  check_picture_size(size);
  framing.size = size;
  framing.aim = Framing::Aim::fixed;
}

void read_camera(const SceneLineWords& line, Scene& scene) {
  read_framing(line, scene.framing);
  line.read("perspective", scene.framing.camera.perspective);
  const auto direction = [&](std::string_view key) {
    const auto given = std::get<glm::dvec3>(line.values.at(key));
    return glm::normalize(given / largest(glm::abs(given)));
  };
  const glm::dvec3 forward = direction("forward");
  const glm::dvec3 right = glm::cross(forward, direction("up"));
  if (!(glm::length(right) > 1e-6)) throw UsageError("up= lies along forward=; give one across it");
  scene.framing.camera.axes = {glm::normalize(right), glm::cross(glm::normalize(right), forward),
                               forward};
}

void read_slice(const SceneLineWords& line, Scene& scene) {
  const int axis = value_named(slice_axes, line.names[0]);
  read_framing(line, scene.slices[axis]);
  scene.slices[axis].camera.axes = slice_camera_axes(axis);
}

void read_contrast(const SceneLineWords& line, Scene& scene) {
  line.read("window", scene.contrasts[line.names[0]].window);
  line.read("level", scene.contrasts[line.names[0]].level);
}

const std::vector<SceneLineKind>& scene_line_kinds() {
  using enum ValueType;
  const auto needed = [](std::string_view key, ValueType type) {
    return Parameter{key, type, Need::required, ""};
  };
  const auto may = [](std::string_view key, ValueType type,
                      std::vector<std::string_view> choices = {}) {
    return Parameter{key, type, Need::optional, "", std::move(choices)};
  };
  static const std::vector<SceneLineKind> kinds{
      {"view",
       0,
       0,
       {may("workspace", choice, choices_of(tab_names)), may("object", name),
        may("shading", choice, choices_of(shading_names)),
        may("edges", choice, choices_of(edge_names)), may("occlusion", flag), may("slices", flag),
        may("outlines", flag), may("cells", flag)},
       read_view},
      {"hide",
       1,
       max_document_steps,
       {},
       [](const SceneLineWords& line, Scene& scene) {
         scene.hidden.insert(line.names.begin(), line.names.end());
       }},
      {"background",
       0,
       1,
       {},
       [](const SceneLineWords& line, Scene& scene) {
         scene.background = line.names.empty() ? "" : line.names[0];
       }},
      {"contrast", 1, 1, {needed("window", length), needed("level", number)}, read_contrast},
      {"camera",
       0,
       0,
       {needed("centre", point), needed("forward", direction), needed("up", direction),
        needed("pixel", length), needed("size", widths), may("perspective", flag)},
       read_camera},
      {"crosshair",
       0,
       0,
       {needed("at", point)},
       [](const SceneLineWords& line, Scene& scene) {
         line.read("at", scene.crosshair.emplace());
       }},
      {"plane",
       1,
       1,
       {needed("centre", point), needed("pixel", length), needed("size", widths)},
       read_slice},
  };
  return kinds;
}

const SceneLineKind* kind_of_line(std::string_view line) {
  const std::vector<std::string_view> parts = words(without_comment(line));
  if (parts.empty() || (parts.size() > 1 && parts[1].starts_with('='))) return nullptr;
  const auto found = std::ranges::find(scene_line_kinds(), parts[0], &SceneLineKind::word);
  return found != scene_line_kinds().end() ? &*found : nullptr;
}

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
  return line + fmt::format(" shading={} edges={} occlusion={} slices={} outlines={} cells={}\n",
                            name_of(shading_names, scene.shading), name_of(edge_names, scene.edges),
                            yes_or_no(scene.occlusion), yes_or_no(scene.shows_slices),
                            yes_or_no(scene.slice_style.outlines),
                            yes_or_no(scene.slice_style.cells));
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

std::string scene_lines(const Document& document) {
  const Scene& scene = *document.scene;
  std::string text = view_line(scene, document);
  std::string hidden;
  for (const std::string& name : scene.hidden) hidden += document.has(name) ? ' ' + name : "";
  if (!hidden.empty()) text += fmt::format("hide{}\n", hidden);
  if (scene.background == "") text += "background\n";
  if (scene.background && document.has(*scene.background))
    text += fmt::format("background {}\n", *scene.background);
  for (const auto& [name, contrast] : scene.contrasts) {
    if (!document.has(name)) continue;
    text += fmt::format("contrast {} window={} level={}\n", name, spelled(contrast.window),
                        spelled(contrast.level));
  }
  if (const Camera& camera = scene.framing.camera; scene.framing.aim != Framing::Aim::none) {
    text += fmt::format("camera forward={} up={} perspective={} {}\n",
                        rounded_vector(camera.axes[2], 1), rounded_vector(camera.axes[1], 1),
                        yes_or_no(camera.perspective), framing_keys(scene.framing));
  }
  if (scene.crosshair) text += fmt::format("crosshair at={}\n", spelled(*scene.crosshair));
  for (const auto& [name, axis] : slice_axes) {
    if (scene.slices[axis].aim == Framing::Aim::fixed)
      text += fmt::format("plane {} {}\n", name, framing_keys(scene.slices[axis]));
  }
  return text;
}

}  // namespace octavo
