// Figures from keys, which are declared and checked as those of a command are.
#include "octavo/figure.h"

#include "api/access.h"
#include "core/motion.h"
#include "document/saved_transfers.h"
#include "figure/figure.h"
#include "scene/drawables.h"
#include "scene/drawing_sheet.h"
#include "scene/playback.h"

namespace octavo::v1 {
namespace {

constexpr int all_slices = 3;
constexpr Names<int, 4> slice_axes{
    {{"sagittal", 0}, {"coronal", 1}, {"axial", 2}, {"all", all_slices}}};

const Command& draw_command() {
  using enum ValueType;
  using enum Need;
  static const Command command{
      "draw",
      Operands::none,
      "A picture of the objects together.",
      {{"size", widths, optional, "the pixels of each view, by default 640"},
       {"side", choice, optional, "that of the patient which faces the viewer",
        choices_of(aspect_names)},
       {"angle", degrees, optional, "turns the objects about their centre"},
       {"axis", direction, optional, "of that turn, by default +z"},
       {"pixel", length, optional, "a pixel's width; by default all fits"},
       {"perspective", flag, optional, "by default no"},
       {"mode", choice, optional, "all but surface draw the scan's values", choices_of(mode_names)},
       {"transfer", name, optional, "for a volume: a preset, or VALUE:RRGGBB:OPACITY,..."},
       {"window", offset, optional, "the width and level of the greys"},
       {"slice", choice, optional, "all gives the three and the 3D view", choices_of(slice_axes)},
       {"at", point, optional, "a point in the slices, by default the scan's centre"},
       {"slab", length, optional, "a slice's thickness, reduced by the mode"},
       {"quality", choice, optional, "by default still", choices_of(quality_names)},
       {"background", name, optional, "RRGGBB, or none for transparent"},
       {"annotate", name, optional, "all, or some of measurements,scale,colours,letters"},
       {"time", number, optional, "the moment of any motion, in seconds"}},
      nullptr};
  return command;
}

/// Each under a name of its own, and a drawing as its sheet.
std::vector<NamedObject> cast_of(const std::vector<Object>& objects, octavo::Job& job) {
  std::vector<NamedObject> cast;
  for (const Object& object : objects) {
    NamedObject named = Access::state(object).named;
    if (const auto* drawing = std::get_if<DrawingObject>(&named.object))
      named.object = BodyObject(sheet_of(*drawing, job));
    if (std::holds_alternative<PatternObject>(named.object))
      throw octavo::Error("a pattern is drawn as its drawing; use the command 'drawing' first");
    named.name += std::to_string(cast.size());
    cast.push_back(std::move(named));
  }
  return cast;
}

Scene scene_for(const Call& keys) {
  Scene scene;
  const std::optional<Mode> mode = keys.choice("mode", mode_names);
  const bool has_transfer = keys.values.contains("transfer");
  if (has_transfer && mode.value_or(Mode::volume) != Mode::volume)
    throw octavo::UsageError("transfer= applies only to mode=volume");
  for (const char* key : {"at", "slab"}) {
    if (keys.values.contains(key) && !keys.values.contains("slice"))
      throw octavo::UsageError("{}= applies to slices; give slice= too", key);
  }
  scene.volume.mode = mode.value_or(has_transfer ? Mode::volume : Mode::surface);
  scene.slice_style.slab = keys.find<double>("slab").value_or(0);
  if (scene.volume.mode != Mode::surface) scene.slice_style.slab_mode = scene.volume.mode;
  scene.crosshair = keys.find<glm::dvec3>("at");
  return scene;
}

Stage stage_for(std::span<const NamedObject> cast, const Scene& scene, const Call& keys) {
  Drawables drawables;
  Stage stage = drawables.stage(cast, scene, keys.job);
  if (!stage.volume && scene.volume.mode != Mode::surface)
    throw octavo::Error("none of the objects has a scan's values to draw; leave out mode=");
  if (const auto transfer = keys.find<std::string>("transfer")) {
    stage.volume->look.transfer =
        choose_transfer(*transfer)(*drawables.histogram(stage.volume->scan));
  }
  if (const auto window = keys.find<glm::dvec3>("window")) {
    if (window->x <= 0) throw octavo::UsageError("the width must be above zero");
    stage.backdrop.contrast = {window->y, window->x};
    for (Layer& layer : stage.voxels) layer.look.contrast = stage.backdrop.contrast;
    if (stage.volume) stage.volume->look.window = stage.backdrop.contrast;
  }
  return stage_at(stage, keys.find<double>("time").value_or(0));
}

Shot shot_for(const Stage& stage, const Scene& scene, const glm::ivec2& size, const Call& keys) {
  const std::optional<Aspect> side = keys.choice("side", aspect_names);
  const bool from_corner = !side && stage.voxels.empty() && !stage.volume;
  Shot shot = scene.shot(size);
  shot.camera = {stage.centre(),
                 from_corner ? corner_axes() : axes_facing(side.value_or(Aspect::anterior)), 1,
                 keys.flag("perspective")};
  shot.motion = rotation(keys.vector_or("axis", {0, 0, 1}), keys.find<double>("angle").value_or(0),
                         stage.centre());
  const double radius = stage.reach(shot.motion, stage.centre());
  shot.camera.fit(radius > 0 ? radius : 1, size);
  return shot;
}

Figure figure_for(const Stage& stage, const Scene& scene, const Call& keys) {
  const glm::ivec2 size = glm::min(keys.vector_or("size", glm::dvec3(640)), 1e6);
  check_picture_size(size);
  const Shot in_3d = shot_for(stage, scene, size, keys);
  const std::optional<int> axis = keys.choice("slice", slice_axes);
  Figure figure{{{in_3d}}};
  if (axis == all_slices) {
    figure.panels = layout_of(scene, stage, in_3d, size);
  } else if (axis) {
    figure.panels = {{scene.slice_shot(*axis, stage.slice_grid(), size), scene.slice_style}};
  }
  for (auto& [shot, slice] : figure.panels) {
    shot.quality = keys.choice("quality", quality_names).value_or(Quality::still);
    shot.camera.pixel_size = keys.find<double>("pixel").value_or(shot.camera.pixel_size);
    if (const auto colour = keys.find<std::string>("background"))
      shot.style.background = *colour == "none" ? 0 : parse_colour(*colour);
  }
  if (const auto wanted = keys.find<std::string>("annotate"))
    figure.annotations = parse_annotations(*wanted);
  return figure;
}

}  // namespace

CommandHelp figure_help() {
  return help_for(draw_command());
}

Picture draw(const std::vector<Object>& objects, const Keys& keys, const Job& job) {
  return guarded(job, [&](octavo::Job& work) {
    if (objects.empty()) throw octavo::UsageError("give at least one object to draw");
    Statement statement;
    for (const auto& [name, value] : keys) statement.settings.push_back({name, value});
    const Surroundings nowhere;
    std::set<Path> no_inputs;
    const Call call{"draw",  "",   "",       {}, "", checked_values(draw_command(), statement),
                    nowhere, work, no_inputs};
    const Scene scene = scene_for(call);
    const Stage stage = stage_for(cast_of(objects, work), scene, call);
    StageRenderer renderer;
    return picture_of(draw_figure(stage, figure_for(stage, scene, call), renderer));
  });
}

}  // namespace octavo::v1
