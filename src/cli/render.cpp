#include <nlohmann/json.hpp>

#include "cli/render_request.h"
#include "cli/subject.h"
#include "cli/terminal.h"
#include "compare/tally.h"
#include "core/text.h"
#include "formats/input_files.h"
#include "formats/pictures/pictures.h"
#include "io/numbered_files.h"
#include "io/output_file.h"
#include "render/gl/context.h"
#include "scene/draw.h"
#include "scene/drawables.h"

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
  explicit Recorder(const RenderRequest& request) : request_(request) {
    if (request.output && extension_of(*request.output) == ".gif")
      gif_.emplace(*request.output, 25);
  }

  void record(std::vector<Lane>& lanes, int index) {
    if (request_.depth_map && (index == 0 || is_numbered(*request_.depth_map))) {
      write_pfm(numbered(*request_.depth_map, index), lanes[0].frame.depth);
    }
    if (!request_.output) return;
    if (request_.captions) std::ranges::for_each(lanes, caption);
    const Image both =
        lanes.size() == 2 ? side_by_side(lanes[0].frame.colours, lanes[1].frame.colours) : Image();
    const Image& picture = both.empty() ? lanes[0].frame.colours : both;
    if (gif_) {
      gif_->add(picture);
    } else {
      write_png(numbered(*request_.output, index), picture);
    }
  }

  void finish() {
    if (gif_) gif_->finish();
  }

 private:
  static void caption(Lane& lane) {
    add_caption(lane.frame.colours,
                fmt::format("{}: {:.2f} ms a frame", title_of(lane.method), lane.tally.frame_ms()));
  }

  const RenderRequest& request_;
  std::optional<GifWriter> gif_;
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
std::uint64_t draw_turn(const RenderRequest& request, const Stage& stage, const Shot& first,
                        std::vector<Lane>& lanes, Job& job) {
  std::optional<GlContext> context;
  if (request.technique.pipeline == Pipeline::gl) context.emplace(GlContext::Kind::hidden);
  Renderer back_end;
  StageRenderer renderer;
  const auto draw = [&](const Shot& shot, Lane& lane) {
    return renderer.draw(
        stage, shot, lane.frame,
        [&](const auto& model, const View& view, const Style& style, Frame& frame) {
          return back_end.draw(model, view, lane.method, request.technique, style, frame);
        });
  };

  job.begin("Drawing");
  // Untimed, so that starting threads and touching memory count against neither method.
  for (Lane& lane : lanes) {
    if (!stage.voxels.empty()) draw(first, lane);
  }
  Recorder recorder(request);
  std::uint64_t differing = 0;
  for (int index = 0; index < request.frames; ++index) {
    const Shot shot = request.turned(first, index);
    for (std::size_t turn = 0; turn < lanes.size(); ++turn) {
      Lane& lane = lanes[(turn + index) % lanes.size()];
      lane.tally.add(draw(shot, lane));
    }
    if (lanes.size() == 2)
      differing += differing_pixels(lanes[0].frame.colours, lanes[1].frame.colours);
    recorder.record(lanes, index);
    job.advance((index + 1.0) / request.frames);
  }
  recorder.finish();
  return differing;
}

/// Returns the size of its pixels.
double save_slice(const RenderRequest& request, const Stage& stage) {
  const Camera camera = request.slice_camera(stage);
  Frame frame;
  StageRenderer().draw_slice(stage, camera, request.size, request.slice_style, frame);
  write_png(*request.output, frame.colours);
  return camera.pixel_size;
}

/// With no voxels there is no method to compare, and so less to say.
void report_bodies(const Tally& tally, const Camera& camera, const Arguments& arguments) {
  if (!arguments.has("--json")) return print(fmt::format("{:.2f} ms a frame\n", tally.frame_ms()));
  print_json({{"frame_ms", tally.frame_ms()},
              {"covered_pixels", tally.mean(&FrameStats::covered_pixels)},
              {"frames", tally.frames().size()},
              {"pixel_size_mm", camera.pixel_size}});
}

/// All that the document's scene shows.
Stage saved_stage(const Document& document, BodyEdges edges, const std::string& file, Job& job) {
  Scene scene = *document.scene;
  scene.edges = edges;
  job.begin("Preparing to draw");
  Stage stage = Drawables().stage(document.objects_in_scene(), scene, job);
  if (!stage.ball() && !stage.backdrop.scan)
    throw Error("{}: its scene shows nothing; choose an object with --object", file);
  return stage;
}

/// The subject alone, over its own scan.
Stage subject_stage(const Subject& subject, const RenderRequest& request, const std::string& file,
                    Job& job) {
  Stage stage = stage_of(subject, request.edges, file, job);
  stage.wireframe = request.edges == BodyEdges::wireframe;
  stage.backdrop.scan = scan_behind(subject.object());
  if (request.slice_axis && stage.backdrop.scan && !request.contrast)
    stage.backdrop.contrast = automatic_contrast(histogram_of(*stage.backdrop.scan));
  return stage;
}

void run_render(const Arguments& arguments, Job& job) {
  RenderRequest request(arguments);
  const std::string& file = arguments.files[0];
  Subject subject = open_subject(arguments, KeepScan::yes, job);
  const std::vector<Path> outputs = request.files();
  for (const Path& input : subject.document.inputs()) check_none_is_input(outputs, input);
  const bool as_saved = subject.document.scene && !arguments.has("--object");
  if (as_saved) request.adopt(*subject.document.scene, arguments);
  // A saved scene shows a body on a slice as an outline, and not as voxels.
  const bool needs_voxels = as_saved ? request.compares_methods : request.needs_voxels;
  subject.convert(needs_voxels ? Wanted::voxels : Wanted::not_a_drawing, file, job);
  Stage stage = as_saved ? saved_stage(subject.document, request.edges, file, job)
                         : subject_stage(subject, request, file, job);
  if (request.contrast) {
    stage.backdrop.contrast = *request.contrast;
    for (Layer& layer : stage.voxels) layer.look.contrast = *request.contrast;
  }
  if (request.slice_axis) {
    const double pixel_size = save_slice(request, stage);
    if (arguments.has("--json")) print_json({{"pixel_size_mm", pixel_size}});
    return;
  }
  const Shot shot = request.shot(stage);
  std::vector<Lane> lanes;
  lanes.reserve(request.methods.size());
  for (const Method method : request.methods) lanes.push_back({method});
  const std::uint64_t differing = draw_turn(request, stage, shot, lanes, job);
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
