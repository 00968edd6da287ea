#include "cli/render_request.h"

#include "core/text.h"
#include "core/values.h"
#include "formats/input_files.h"
#include "io/numbered_files.h"
#include "io/output_file.h"
#include "render/slice/slice.h"
#include "voxels/transform/motion.h"

namespace octavo::cli {
namespace {

constexpr Names<bool, 2> backend_is_gl{{{"cpu", false}, {"gl", true}}};
constexpr Names<Pipeline, 2> cpu_pipelines{
    {{"front-to-back", Pipeline::front_to_back}, {"published", Pipeline::published}}};

std::vector<Method> parse_methods(std::string_view word) {
  if (word == "both") return {Method::basis, Method::matrix};
  if (word != "basis" && word != "matrix")
    throw UsageError("'{}' is not one of basis, matrix, both", word);
  return {value_named(method_names, word)};
}

glm::dmat4 parse_rotation(std::string_view text) {
  const std::vector<double> numbers = parse_numbers(text, "X,Y,Z,DEGREES");
  return rotation({numbers[0], numbers[1], numbers[2]}, numbers[3]);
}

glm::dmat4 parse_scaling(std::string_view text) {
  return scaling(split(text, ',').size() == 1 ? glm::dvec3(parse_numbers(text, "FACTOR")[0])
                                              : parse_vector(text));
}

Contrast parse_contrast(std::string_view text) {
  const std::vector<double> numbers = parse_numbers(text, "WIDTH,LEVEL");
  if (numbers[0] <= 0) throw UsageError("the width must be above zero");
  return {numbers[1], numbers[0]};
}

Technique technique_of(const Arguments& arguments) {
  const bool gl = arguments.choice("--backend", backend_is_gl).value_or(false);
  const std::optional pipeline = arguments.choice("--pipeline", cpu_pipelines);
  if (gl && pipeline == Pipeline::front_to_back)
    throw UsageError("the GL back end draws only as published");
  if (arguments.has("--corners") && (gl || pipeline != Pipeline::published)) {
    throw UsageError("--corners applies only to --pipeline published on the CPU");
  }
  return {gl ? Pipeline::gl : pipeline.value_or(Pipeline::front_to_back),
          arguments.choice("--corners", tuning_names).value_or(Tuning::stated)};
}

void check_outputs(const RenderRequest& request, const Path& input) {
  if (request.output) {
    const std::string extension = extension_of(*request.output);
    if (extension != ".png" && extension != ".gif")
      throw UsageError("-o: the name must end in .png or .gif");
    if (request.frames > 1 && extension == ".png" && !is_numbered(*request.output)) {
      throw UsageError(
          "-o: a turntable needs a .gif, or a name with a number such as turn-%03d.png");
    }
  }
  if (request.depth_map && extension_of(*request.depth_map) != ".pfm")
    throw UsageError("--depth-map: the name must end in .pfm");
  check_none_is_input(request.files(), input);
  if (request.depth_map) check_writable(request.files().back());
}

}  // namespace

std::vector<Path> RenderRequest::files() const {
  std::vector<Path> names;
  for (const std::optional<std::string>& pattern : {output, depth_map}) {
    if (!pattern) continue;
    names.emplace_back(*pattern);
    for (int index = 0; index < frames && is_numbered(*pattern); ++index)
      names.emplace_back(numbered(*pattern, index));
  }
  return names;
}

std::vector<Option> RenderRequest::options() {
  return {
      {"-o,--output", "FILE", "A .png; for a turntable, a .gif or a name such as turn-%03d.png"},
      {"--method", "basis|matrix|both", "'both' draws them side by side (default basis)"},
      {"--backend", listed(backend_is_gl, "|"), "Default cpu"},
      {"--pipeline", listed(cpu_pipelines, "|"), "How the CPU draws (default front-to-back)"},
      {"--corners", listed(tuning_names, "|"), "The code for published corners (default stated)"},
      {"--shading", listed(shading_names, "|"), "Default smooth"},
      {"--edges", listed(edge_names, "|"), "Of a body (default outlines)"},
      {"--size", "WxH", "Of each view, in pixels (default 1024x1024)"},
      {"--pixel-size", "MM", "Default: fit the model"},
      {"--perspective", "", "In place of a parallel view"},
      {"--view", "SIDE", listed(aspect_names) + " (default anterior, or for a body a corner)",
       words_of(aspect_names)},
      {"--rotate", "X,Y,Z,DEGREES", "Turn the model about an axis, right-handed"},
      {"--scale", "S|X,Y,Z", "Scale the model first; a negative factor mirrors"},
      {"--pivot", "X,Y,Z", "The fixed point of both, in mm (default: the grid's centre)"},
      {"--move", "X,Y,Z", "Then move it, in mm"},
      {"--turntable", "N", "Draw N frames of one turn about the picture's vertical"},
      {"--depth-map", "FILE.pfm", "Save each pixel's depth in mm"},
      {"--occlusion", "", "Darken hollows, for depth"},
      {"--slice", listed(slice_axes, "|"), "Draw that plane of the scan in place of the model"},
      {"--at", "MM", "Where the slice lies along its axis (default: the middle)"},
      {"--window", "WIDTH,LEVEL",
       "The grey scale of slices and cut faces (default: from the scan)"},
      {"--captions", "", "Write each method's name and time on the picture"},
      {"--json", "", "Print one JSON object"},
  };
}

RenderRequest::RenderRequest(const Arguments& arguments)
    : methods(arguments.parsed("--method", parse_methods).value_or(std::vector{Method::basis})),
      technique(technique_of(arguments)),
      pixel_size(arguments.positive("--pixel-size")),
      perspective(arguments.has("--perspective")),
      pivot(arguments.vector("--pivot")),
      captions(arguments.has("--captions")),
      output(arguments.text("--output")),
      depth_map(arguments.text("--depth-map")) {
  style.shading = arguments.choice("--shading", shading_names).value_or(style.shading);
  style.keep_depth = depth_map.has_value();
  size = arguments.picture_size("--size").value_or(size);
  aspect = arguments.choice("--view", aspect_names);
  turn_and_scale = arguments.parsed("--rotate", parse_rotation).value_or(glm::dmat4(1)) *
                   arguments.parsed("--scale", parse_scaling).value_or(glm::dmat4(1));
  move = arguments.vector("--move").value_or(move);
  frames = arguments.whole_number("--turntable", 1, 100'000).value_or(frames);
  occlusion = arguments.has("--occlusion");
  contrast = arguments.parsed("--window", parse_contrast);
  slice_axis = arguments.choice("--slice", slice_axes);
  slice_place =
      arguments.parsed("--at", [](std::string_view text) { return parse_numbers(text, "MM")[0]; });
  if (slice_place && !slice_axis) throw UsageError("--at places a slice; give --slice too");
  for (const char* option : {"--turntable", "--depth-map", "--rotate", "--scale", "--move",
                             "--method", "--perspective"}) {
    if (slice_axis && arguments.has(option))
      throw UsageError("{} does not apply to a slice", option);
  }
  if (slice_axis && extension_of(output.value_or("")) != ".png")
    throw UsageError("a slice needs -o FILE.png");
  slice_style.cells = style.shading == Shading::levels;
  edges = arguments.choice("--edges", edge_names).value_or(edges);
  const auto any_of = [&](std::initializer_list<const char*> names) {
    return std::ranges::any_of(names, [&](const char* name) { return arguments.has(name); });
  };
  compares_methods = any_of({"--method", "--backend", "--pipeline", "--captions"});
  needs_voxels = compares_methods || any_of({"--shading", "--slice", "--occlusion"});
  any_side = !any_of({"--view", "--rotate", "--depth-map", "--pixel-size"});
  check_outputs(*this, arguments.files[0]);
}

void RenderRequest::adopt(const Scene& saved, const Arguments& arguments) {
  if (!arguments.has("--edges")) edges = saved.edges;
  if (!arguments.has("--shading")) {
    style.shading = saved.shading;
    slice_style = saved.slice_style;
  }
  occlusion |= saved.occlusion;
  perspective |= saved.framing.camera.perspective;
  if (slice_axis && saved.crosshair && !slice_place) slice_place = (*saved.crosshair)[*slice_axis];
  const Framing& own = slice_axis ? saved.slices[*slice_axis] : saved.framing;
  if (own.aim == Framing::Aim::none) return;
  if (!arguments.has("--size")) size = own.size;
  framing = own;
  framing->resize(size);
}

Shot RenderRequest::shot(const Stage& stage) const {
  const bool from_corner = any_side && stage.voxels.empty();
  Camera camera =
      framing ? framing->camera
              : Camera{stage.centre(), from_corner ? corner_axes() : axes_facing(Aspect::anterior)};
  if (aspect) camera.axes = axes_facing(*aspect);
  camera.perspective = perspective;
  const glm::dvec3 fixed = pivot.value_or(camera.centre);
  const glm::dmat4 motion = translation(move + fixed) * turn_and_scale * translation(-fixed);
  if (pixel_size) {
    camera.pixel_size = *pixel_size;
  } else if (!framing) {
    const double radius = stage.reach(motion, camera.centre);
    camera.fit(radius > 0 ? radius : 1, size);
  }
  return {camera, size, motion, style, occlusion};
}

Shot RenderRequest::turned(Shot first, int frame) const {
  // A camera that looks down from a corner, or from where the user left it, circles the up axis.
  const bool is_tilted = (framing && !aspect) || first.camera.axes == corner_axes();
  const glm::dvec3 up = is_tilted ? glm::dvec3(0, 0, 1) : first.camera.axes[1];
  first.motion = rotation(up, 360.0 * frame / frames, first.camera.centre) * first.motion;
  return first;
}

Camera RenderRequest::slice_camera(const Stage& stage) const {
  Camera camera =
      framing ? framing->camera : fitted_slice_camera(stage.slice_grid(), *slice_axis, size);
  camera.pixel_size = pixel_size.value_or(camera.pixel_size);
  camera.centre[*slice_axis] = slice_place.value_or(camera.centre[*slice_axis]);
  return camera;
}

}  // namespace octavo::cli
