#include "cli/render_request.h"

#include "cli/subject.h"
#include "core/text.h"
#include "core/values.h"
#include "figure/figure.h"
#include "formats/input_files.h"
#include "formats/pictures/film.h"
#include "io/numbered_files.h"
#include "io/output_file.h"
#include "render/slice/slice.h"
#include "scene/playback.h"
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

Colour parse_background(std::string_view text) {
  return text == "none" ? transparent : parse_colour(text);
}

/// Nothing for the plane that faces the camera.
std::optional<int> parse_slice(std::string_view word) {
  if (word == "view") return std::nullopt;
  if (std::ranges::count(slice_axes, word, &Named<int>::name) == 0)
    throw UsageError("'{}' is not one of {}", word, listed(slice_axes) + ", view");
  return value_named(slice_axes, word);
}

bool has_any(const Arguments& arguments, std::initializer_list<const char*> names) {
  return std::ranges::any_of(names, [&](const char* name) { return arguments.has(name); });
}

void refuse(const Arguments& arguments, std::initializer_list<const char*> names,
            const char* with) {
  for (const char* name : names) {
    if (arguments.has(name)) throw UsageError("{} does not apply to {}", name, with);
  }
}

void check_combinations(const RenderRequest& request, const Arguments& arguments) {
  if (request.slice_place && !request.is_slice())
    throw UsageError("--at places a slice; give --slice too");
  if (request.is_slice())
    refuse(arguments,
           {"--turntable", "--duration", "--depth-map", "--method", "--perspective", "--layout",
            "--confine"},
           "a slice");
  if (request.is_turntable) refuse(arguments, {"--duration"}, "a turntable");
  if (request.slice_axis)
    refuse(arguments, {"--rotate", "--scale", "--move"}, "that slice; give --slice view");
  if (request.layout) {
    refuse(arguments,
           {"--turntable", "--duration", "--depth-map", "--values", "--method", "--backend",
            "--pipeline", "--captions"},
           "a layout");
  }
  const bool has_png = extension_of(request.output.value_or("")) == ".png";
  if (request.shows_slices() && !has_png && (request.output || !request.values))
    throw UsageError("a slice needs -o FILE.png");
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
    if (extension != ".png" && extension != ".gif" && extension != ".mp4")
      throw UsageError("-o: the name must end in .png, .gif or .mp4");
    if (request.frames > 1 && extension == ".png" && !is_numbered(*request.output)) {
      throw UsageError(
          "-o: several frames need a .gif or an .mp4, or a name with a number such as "
          "turn-%03d.png");
    }
    if (extension != ".png" && request.background == transparent)
      throw UsageError(
          "a film cannot be transparent; give a colour, or a name such as turn-%03d.png");
  }
  for (const auto& [option, name] :
       {std::pair("--depth-map", request.depth_map), {"--values", request.values}}) {
    if (!name) continue;
    if (extension_of(*name) != ".pfm") throw UsageError("{}: the name must end in .pfm", option);
    check_writable(numbered(*name, 0));
  }
  check_none_is_input(request.files(), input);
}

}  // namespace

std::vector<Path> RenderRequest::files() const {
  std::vector<Path> names;
  for (const std::optional<std::string>& pattern : {output, depth_map, values}) {
    if (!pattern) continue;
    names.emplace_back(*pattern);
    for (int index = 0; index < frames && is_numbered(*pattern); ++index)
      names.emplace_back(numbered(*pattern, index));
  }
  return names;
}

std::vector<Option> RenderRequest::options() {
  std::vector<Option> all{
      {"-o,--output", "FILE",
       "A .png; for a turntable or a film, a .gif, an .mp4 or a name such as turn-%03d.png"},
      {"--method", "basis|matrix|both", "'both' draws them side by side (default basis)"},
      {"--backend", listed(backend_is_gl, "|"), "Default cpu"},
      {"--pipeline", listed(cpu_pipelines, "|"), "How the CPU draws (default front-to-back)"},
      {"--corners", listed(tuning_names, "|"), "The code for published corners (default stated)"},
      {"--shading", listed(shading_names, "|"), "Default smooth"},
      {"--quality", listed(quality_names, "|"),
       "As in motion; at rest (the default); or with soft shadows"},
      {"--background", "RRGGBB|none", "The colour behind, or transparent"},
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
      {"--time", "S", "Draw the scene at this time, or begin its film there"},
      {"--duration", "S",
       "Film so many seconds (default for a .gif or an .mp4: the whole time line)"},
      {"--depth-map", "FILE.pfm", "Save each pixel's depth in mm"},
      {"--values", "FILE.pfm", "Save each pixel's value, of a slice or a projection"},
      {"--occlusion", "", "Darken hollows, for depth"},
      {"--slice", listed(slice_axes, "|") + "|view",
       "Draw that plane of the scan, or the one that faces the camera"},
      {"--at", "MM",
       "Where the slice lies along its axis, or beyond the centre (default: the middle)"},
      {"--layout", "", "Draw the three slices and the 3D view, two by two"},
      {"--annotate", "all|LIST",
       "Any of measurements, scale, colours and letters, with commas between"},
      {"--captions", "", "Write each method's name and time on the picture"},
      {"--json", "", "Print one JSON object"},
  };
  std::ranges::copy(LookRequest::options(), std::back_inserter(all));
  return all;
}

RenderRequest::RenderRequest(const Arguments& arguments)
    : methods(arguments.parsed("--method", parse_methods).value_or(std::vector{Method::basis})),
      technique(technique_of(arguments)),
      look(arguments),
      scene{.occlusion = false},
      background(arguments.parsed("--background", parse_background)),
      annotations(arguments.parsed("--annotate", parse_annotations).value_or(Annotations())),
      layout(arguments.has("--layout")),
      pixel_size(arguments.positive("--pixel-size")),
      perspective(arguments.has("--perspective")),
      pivot(arguments.vector("--pivot")),
      captions(arguments.has("--captions")),
      output(arguments.text("--output")),
      depth_map(arguments.text("--depth-map")),
      values(arguments.text("--values")) {
  size = arguments.picture_size("--size").value_or(size);
  aspect = arguments.choice("--view", aspect_names);
  turn_and_scale = arguments.parsed("--rotate", parse_rotation).value_or(glm::dmat4(1)) *
                   arguments.parsed("--scale", parse_scaling).value_or(glm::dmat4(1));
  move = arguments.vector("--move").value_or(move);
  frames = arguments.whole_number("--turntable", 1, max_film_frames).value_or(frames);
  is_turntable = arguments.has("--turntable");
  time = time_option(arguments);
  plays = arguments.has("--duration");
  if (plays)
    frames = arguments
                 .parsed("--duration",
                         [](std::string_view text) { return frames_in(parse_positive(text)); })
                 .value_or(1);
  slice_axis = arguments.parsed("--slice", parse_slice).value_or(std::nullopt);
  slice_place =
      arguments.parsed("--at", [](std::string_view text) { return parse_numbers(text, "MM")[0]; });
  compares_methods = has_any(arguments, {"--method", "--backend", "--pipeline", "--captions"});
  needs_voxels = compares_methods || has_any(arguments, {"--shading", "--slice", "--occlusion"});
  any_side = !has_any(arguments, {"--view", "--rotate", "--depth-map", "--pixel-size"});
  check_combinations(*this, arguments);
  change_scene(arguments);
  check_outputs(*this, arguments.files[0]);
}

void RenderRequest::change_scene(const Arguments& arguments) {
  scene.edges = arguments.choice("--edges", edge_names).value_or(scene.edges);
  if (const std::optional shading = arguments.choice("--shading", shading_names)) {
    scene.shading = *shading;
    scene.slice_style = {.cells = shading == Shading::levels,
                         .slab = scene.slice_style.slab,
                         .slab_mode = scene.slice_style.slab_mode};
  }
  scene.occlusion |= arguments.has("--occlusion");
  look.apply(scene);

  const bool is_surface = scene.volume.mode == Mode::surface;
  const bool is_timed =
      has_any(arguments, {"--turntable", "--method", "--backend", "--pipeline", "--depth-map"});
  quality = arguments.choice("--quality", quality_names)
                .value_or(is_surface && is_timed ? Quality::moving
                          : scene.photo          ? Quality::photo
                                                 : Quality::still);
  const bool is_cubes = is_surface && scene.shading != Shading::none &&
                        (quality == Quality::moving || scene.shading != Shading::smooth);
  if (technique.pipeline != Pipeline::front_to_back && !is_cubes) {
    throw UsageError(
        "only voxels in motion are drawn as published or by GL; leave out --backend and "
        "--pipeline, or give --mode surface --quality moving --shading smooth");
  }
}

void RenderRequest::adopt(const Scene& saved, const Arguments& arguments) {
  scene = saved;
  change_scene(arguments);
  perspective |= saved.framing.camera.perspective && !is_slice();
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
  const Style style{.shading = scene.shading,
                    .background = background.value_or(scene.shot(size).style.background),
                    .keep_depth = depth_map.has_value(),
                    .keep_values = values.has_value()};
  return {camera, size, motion, style, scene.occlusion, false, quality};
}

void RenderRequest::plan_for(const Stage& at_rest, Job& job) {
  if (!is_in_motion(at_rest, scene)) {
    if (plays)
      job.warn("nothing moves, so all the frames are alike; --turntable turns a still scene");
    return;
  }
  const double end = end_time_of(at_rest, scene);
  if (!plays && !is_turntable && output && extension_of(*output) != ".png") {
    plays = true;
    frames = frames_in(end - time.value_or(0));
  }
  if (!time && !plays) time = scene.time;
  const std::optional<Sphere> ball = ball_in_motion(at_rest, std::max(end, time_of(frames)));
  if (framing || slice_axis || !ball) return;
  framing = {.camera = {.axes = any_side && at_rest.voxels.empty() ? corner_axes()
                                                                   : axes_facing(Aspect::anterior)},
             .size = size};
  framing->fit(*ball);
}

double RenderRequest::time_of(int frame) const {
  return time.value_or(0) +
         (plays ? static_cast<double>(frame) / FilmWriter::frames_per_second : 0);
}

Shot RenderRequest::shot_of(Shot first, const Stage& stage, int frame) const {
  first = shot_at(first, stage, scene, time_of(frame));
  if (!is_turntable) return first;
  // A camera that looks down from a corner, or from where the user left it, circles the up axis.
  const bool is_tilted = (framing && !aspect) || first.camera.axes == corner_axes();
  const glm::dvec3 up = is_tilted ? glm::dvec3(0, 0, 1) : first.camera.axes[1];
  first.motion = rotation(up, 360.0 * frame / frames, first.camera.centre) * first.motion;
  return first;
}

Panel RenderRequest::slice(const Stage& stage) const {
  Shot seen = slice_axis ? scene.slice_shot(*slice_axis, stage.slice_grid(), size) : shot(stage);
  Camera& camera = seen.camera;
  if (slice_axis) {
    const glm::dvec3 axis = camera.axes[2] * (camera.axes[2][*slice_axis] < 0 ? -1.0 : 1.0);
    if (slice_place) camera.centre += axis * (*slice_place - glm::dot(camera.centre, axis));
    camera.pixel_size = pixel_size.value_or(camera.pixel_size);
  } else {
    camera.centre += slice_place.value_or(0) * camera.axes[2];
    if (!pixel_size && !framing) {
      const Grid grid = stage.slice_grid();
      camera.pixel_size =
          fitted_slice_camera({grid.size, seen.motion * grid.index_to_patient}, camera.axes, size)
              .pixel_size;
    }
  }
  seen.style.background = background.value_or(rgb(0));
  seen.quality = quality;
  return {seen, scene.slice_style};
}

std::vector<Panel> RenderRequest::four_panels(const Stage& stage) const {
  std::vector<Panel> panels = layout_of(scene, stage, shot_of(shot(stage), stage, 0), size);
  for (Panel& panel : panels)
    panel.shot.style.background = background.value_or(panel.shot.style.background);
  return panels;
}

}  // namespace octavo::cli
