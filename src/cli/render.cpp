#include <nlohmann/json.hpp>

#include "cli/render_stage.h"
#include "cli/terminal.h"
#include "compare/tally.h"
#include "core/text.h"
#include "document/first_scene.h"
#include "figure/figure.h"
#include "figure/pen.h"
#include "formats/input_files.h"
#include "formats/pictures/film.h"
#include "formats/pictures/pictures.h"
#include "io/numbered_files.h"
#include "io/output_file.h"
#include "render/gl/context.h"
#include "scene/draw.h"
#include "scene/playback.h"

namespace octavo::cli {
namespace {

/// One method's latest frame and its figures so far.
struct Lane {
  Method method;
  Frame frame{};
  Tally tally{};
};

class Recorder {
 public:
  /// It finds out at once whether a film can be made.
  explicit Recorder(const RenderRequest& request)
      : request_(request), film_(request.output ? film_writer(*request.output) : nullptr) {}

  void record(const Stage& stage, const Shot& shot, std::vector<Lane>& lanes, int index) {
    save_map(request_.depth_map, lanes[0].frame.depth, index);
    save_map(request_.values, lanes[0].frame.values, index);
    if (!request_.output) return;
    for (Lane& lane : lanes) {
      annotate(stage, {shot}, request_.annotations, lane.frame.colours);
      if (request_.captions) caption(lane);
    }
    const Image both =
        lanes.size() == 2 ? side_by_side(lanes[0].frame.colours, lanes[1].frame.colours) : Image();
    const Image& picture = both.empty() ? lanes[0].frame.colours : both;
    if (film_) {
      film_->add(picture);
    } else {
      write_png(numbered(*request_.output, index), picture);
    }
  }

  void finish() {
    if (film_) film_->finish();
  }

 private:
  static void save_map(const std::optional<std::string>& name, const Raster<float>& map,
                       int index) {
    if (name && (index == 0 || is_numbered(*name))) write_pfm(numbered(*name, index), map);
  }

  static void caption(Lane& lane) {
    Image& image = lane.frame.colours;
    const double type = std::max(image.width() / 36.0, 9.0);
    Pen(image, type, image.at(0, 0))
        .text({image.width() / 2.0, image.height() - 0.7 * type},
              fmt::format("{}: {:.2f} ms a frame", title_of(lane.method), lane.tally.frame_ms()),
              rgb(0xE6E6E6), {0.5, 1});
  }

  const RenderRequest& request_;
  std::unique_ptr<FilmWriter> film_;
};

Json figures(const Tally& tally) {
  return {{"frame_ms", tally.frame_ms()},
          {"transform_ms", tally.transform_ms()},
          {"covered_pixels", tally.mean(&FrameStats::covered_pixels)},
          {"nodes_visited", tally.mean(&FrameStats::nodes_visited)},
          {"matrix_products", tally.mean(&FrameStats::matrix_products)}};
}

Json as_json(const std::vector<Lane>& lanes, const Camera& camera, std::uint64_t differing) {
  Json report = figures(lanes[0].tally);
  report["frames"] = lanes[0].tally.frames().size();
  report["pixel_size_mm"] = camera.pixel_size;
  for (const Lane& lane : lanes)
    report["methods"][std::string(name_of(method_names, lane.method))] = figures(lane.tally);
  if (lanes.size() == 2) report["differing_pixels"] = differing;
  return report;
}

std::string as_text(const std::vector<Lane>& lanes, std::uint64_t differing) {
  constexpr const char* row = "{:<14}{:>12}{:>12}{:>16}{:>18}\n";
  std::string text =
      fmt::format(row, "", "ms a frame", "frames/s", "nodes visited", "matrix products");
  for (const auto& [method, frame, tally] : lanes) {
    const auto count = [&tally = tally](auto field) {
      return with_commas(std::llround(tally.mean(field)));
    };
    text += fmt::format(row, title_of(method), fmt::format("{:.2f}", tally.frame_ms()),
                        fmt::format("{:.0f}", 1000 / tally.frame_ms()),
                        count(&FrameStats::nodes_visited), count(&FrameStats::matrix_products));
  }
  if (lanes.size() == 1) return text;
  return text +
         fmt::format("Matrix time / basis time: {:.2f}. Frames: {}. Pixels that differ: {}.\n",
                     lanes[1].tally.frame_ms() / lanes[0].tally.frame_ms(),
                     lanes[0].tally.frames().size(), with_commas(differing));
}

/// Returns the pixels on which two lanes differed, over all frames.
std::uint64_t draw_frames(const RenderRequest& request, const Stage& at_rest, const Shot& first,
                          std::vector<Lane>& lanes, Recorder& recorder, Job& job) {
  std::optional<GlContext> context;
  if (request.technique.pipeline == Pipeline::gl) context.emplace(GlContext::Kind::hidden);
  Renderer back_end;
  StageRenderer renderer;
  Stage stage = stage_at(at_rest, request.time_of(0));
  const auto draw = [&](Shot shot, Lane& lane) {
    shot.method = lane.method;
    return renderer.draw(
        stage, shot, lane.frame,
        [&](const auto& model, const View& view, const Style& style, Frame& frame) {
          return back_end.draw(model, view, lane.method, request.technique, style, frame);
        });
  };

  job.begin("Drawing");
  // Untimed, so that starting threads and touching memory count against neither method.
  for (Lane& lane : lanes) {
    if (!stage.voxels.empty() && (first.quality == Quality::moving || request.compares_methods))
      draw(first, lane);
  }
  std::uint64_t differing = 0;
  for (int index = 0; index < request.frames; ++index) {
    if (request.plays && index > 0) stage = stage_at(at_rest, request.time_of(index));
    const Shot shot = request.shot_of(first, stage, index);
    for (std::size_t turn = 0; turn < lanes.size(); ++turn) {
      Lane& lane = lanes[(turn + index) % lanes.size()];
      lane.tally.add(draw(shot, lane));
    }
    if (lanes.size() == 2)
      differing += differing_pixels(lanes[0].frame.colours, lanes[1].frame.colours);
    recorder.record(stage, shot, lanes, index);
    job.advance((index + 1.0) / request.frames);
  }
  recorder.finish();
  renderer.warn_if_coarse(job);
  return differing;
}

/// Returns the size of its pixels.
double save_slices(const RenderRequest& request, const Stage& stage, StageRenderer& renderer) {
  if (request.layout) {
    const Figure figure{request.four_panels(stage), request.annotations};
    write_png(*request.output, draw_figure(stage, figure, renderer));
    return figure.panels[0].shot.camera.pixel_size;
  }
  const Panel panel = request.slice(stage);
  Frame frame;
  renderer.draw_slice(stage, panel.shot, *panel.slice, frame);
  annotate(stage, panel, request.annotations, frame.colours);
  if (request.output) write_png(*request.output, frame.colours);
  if (request.values) write_pfm(*request.values, frame.values);
  return panel.shot.camera.pixel_size;
}

/// With no voxels there is no method to compare, and so less to say.
void report_bodies(const Tally& tally, const Camera& camera, const Arguments& arguments) {
  if (!arguments.has("--json")) return print(fmt::format("{:.2f} ms a frame\n", tally.frame_ms()));
  print_json({{"frame_ms", tally.frame_ms()},
              {"covered_pixels", tally.mean(&FrameStats::covered_pixels)},
              {"frames", tally.frames().size()},
              {"pixel_size_mm", camera.pixel_size}});
}

void run_render(const Arguments& arguments, Job& job) {
  RenderRequest request(arguments);
  Recorder recorder(request);
  const std::string& file = arguments.files[0];
  Subject subject = open_subject(arguments, KeepScan::or_paged, job);
  const std::vector<Path> outputs = request.files();
  for (const Path& input : subject.document.inputs()) check_none_is_input(outputs, input);
  Document& document = subject.document;
  // What moves is seen among the rest, as the window would show it.
  if (!document.scene && !names_in_motion(document).empty()) {
    document.scene = first_scene(document);
    document.scene->occlusion = false;
  }
  const bool as_saved = document.scene && !arguments.has("--object");
  if (as_saved) request.adopt(*document.scene, arguments);
  // A saved scene shows a body on a slice as an outline, and not as voxels.
  const bool needs_voxels = as_saved ? request.compares_methods : request.needs_voxels;
  subject.convert(needs_voxels ? Wanted::voxels : Wanted::not_a_drawing, file, job);
  const Stage stage = stage_to_render(subject, request, as_saved, file, job);
  request.plan_for(stage, job);
  if (request.shows_slices()) {
    StageRenderer renderer;
    const double pixel_size = save_slices(request, stage_at(stage, request.time_of(0)), renderer);
    renderer.warn_if_coarse(job);
    if (arguments.has("--json")) print_json({{"pixel_size_mm", pixel_size}});
    return;
  }
  const Shot shot = request.shot(stage);
  std::vector<Lane> lanes;
  lanes.reserve(request.methods.size());
  for (const Method method : request.methods) lanes.push_back({method});
  const std::uint64_t differing = draw_frames(request, stage, shot, lanes, recorder, job);
  if (stage.voxels.empty()) return report_bodies(lanes[0].tally, shot.camera, arguments);
  if (arguments.has("--json")) return print_json(as_json(lanes, shot.camera, differing));
  print(as_text(lanes, differing));
}

}  // namespace

Verb render_verb() {
  return {"render",  "Draw a file with no window",
          "FILE",    1,
          1,         with_subject_options(RenderRequest::options()),
          run_render};
}

}  // namespace octavo::cli
