#include "cli/render_stage.h"

#include "document/open_document.h"
#include "formats/input_files.h"
#include "scene/drawables.h"

namespace octavo::cli {
namespace {

NamedObject second_scan(const Subject& subject, const RenderRequest& request, Job& job) {
  const std::string& given = *request.look.second_scan;
  const NamedObject* own = subject.document.find(given);
  // No name in a document begins with a dash.
  NamedObject named = own != nullptr ? *own : NamedObject{"--over", {}};
  if (own == nullptr) {
    const Document other = open_document(given, {}, KeepScan::or_paged, job, {});
    for (const Path& input : other.inputs()) check_none_is_input(request.files(), input);
    named.object = chosen_object(other, std::nullopt).object;
  }
  if (!scan_behind(named.object))
    throw Error("--over: {} has no scan's values; give a scan", given);
  return named;
}

/// Only what will be seen is prepared, since a scan's histogram and ranges each take a pass over
/// it.
Stage subject_stage(const Subject& subject, const RenderRequest& request, Drawables& drawables,
                    const std::string& file, Job& job) {
  const Scene& scene = request.scene;
  const bool shows_values = request.shows_slices() || scene.volume.mode != Mode::surface;
  if (!shows_values || !scan_behind(subject.object())) {
    Stage stage = stage_of(subject, scene.edges, file, job);
    stage.wireframe = scene.edges == BodyEdges::wireframe;
    return stage;
  }
  job.begin("Preparing to draw");
  return drawables.stage(std::array{subject.document.current(subject.name)}, scene, job);
}

void check_mode(const Stage& stage, const RenderRequest& request, const std::string& file) {
  if (request.values && !request.is_slice() && !is_projection(request.scene.volume.mode))
    throw UsageError("--values needs a slice, or --mode mip, minip, mean or xray");
  const Mode mode = request.look.mode.value_or(Mode::surface);
  const bool lacks_scan = request.is_slice() ? !stage.backdrop.scan : !stage.volume;
  if (lacks_scan && (mode != Mode::surface || request.values)) {
    throw Error(
        "{}: it has no scan's values to draw; leave out --mode and --values, or give a scan", file);
  }
}

void warn_of_look(const StagedVolume& volume, Job& job) {
  if (volume.look.mode == Mode::xray && volume.unit.empty())
    job.warn(
        "an X-ray takes the values for Hounsfield units, which these do not seem to be; --mode "
        "mean suits any scan");
  if (volume.look.mode == Mode::volume &&
      visible_hull(volume.look, volume.scan->grid(), *volume.ranges).empty()) {
    job.warn(
        fmt::format("the transfer function hides all the values, which run from {} to {}; give "
                    "points among those",
                    volume.ranges->whole().least, volume.ranges->whole().greatest));
  }
}

}  // namespace

Stage stage_to_render(const Subject& subject, RenderRequest& request, bool saved,
                      const std::string& file, Job& job) {
  const LookRequest& look = request.look;
  Scene& scene = request.scene;
  Drawables drawables;
  if (saved) job.begin("Preparing to draw");
  Stage stage = saved ? drawables.stage(subject.document.objects_in_scene(), scene, job)
                      : subject_stage(subject, request, drawables, file, job);
  if (saved && !stage.ball() && !stage.backdrop.scan)
    throw Error("{}: its scene shows nothing; choose an object with --object", file);
  check_mode(stage, request, file);

  if (look.transfer && stage.volume)
    stage.volume->look.transfer = (*look.transfer)(*drawables.histogram(stage.volume->scan));
  if (stage.volume) warn_of_look(*stage.volume, job);
  if (look.window && (request.is_slice() || !is_projection(scene.volume.mode))) {
    stage.backdrop.contrast = *look.window;
    for (Layer& layer : stage.voxels) layer.look.contrast = *look.window;
  } else if (const SliceStyle& style = scene.slice_style;
             style.slab > 0 && style.slab_mode == Mode::xray) {
    stage.backdrop.contrast = {style.slab, 2 * style.slab};
  }
  if (look.second_scan) {
    stage.fusion = {drawables.backdrop_of(second_scan(subject, request, job), scene),
                    scene.fusion.map, scene.fusion.opacity};
  }
  stage.fusion.contrast = look.second_window.value_or(stage.fusion.contrast);
  if (look.scan_planes)
    scene.planes = *look.scan_planes ? acquisition_planes(stage.slice_grid()) : patient_planes();
  return stage;
}

}  // namespace octavo::cli
