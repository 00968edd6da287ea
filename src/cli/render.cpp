#include <nlohmann/json.hpp>

#include <deque>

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
#include "render/slice/slice.h"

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
std::uint64_t draw_turn(const RenderRequest& request, const std::vector<Layer>& layers,
                        const Shot& first, std::vector<Lane>& lanes, Job& job) {
  std::optional<GlContext> context;
  if (request.technique.pipeline == Pipeline::gl) context.emplace(GlContext::Kind::hidden);
  std::deque<Renderer> renderers;
  for (const Layer& layer : layers) renderers.emplace_back(layer.model);
  Compositor compositor;
  const auto draw = [&](const Shot& shot, Lane& lane) {
    const auto draw_layer = [&](std::size_t layer, const View& view, const Style& style,
                                Frame& frame) {
      return renderers[layer].draw(view, lane.method, request.technique, style, frame);
    };
    return compositor.draw(layers, shot, draw_layer, lane.frame);
  };
  job.begin("Drawing");
  // Untimed, so that starting threads and touching memory count against neither method.
  for (Lane& lane : lanes) draw(first, lane);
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
double save_slice(const RenderRequest& request, const std::vector<Layer>& layers) {
  const Model& model = *layers.front().model;
  SliceStyle style{request.contrast.value_or(Contrast()), true,
                   request.style.shading == Shading::levels};
  if (!request.contrast && model.scan())
    style.contrast = automatic_contrast(histogram_of(*model.scan()));
  const Camera camera = request.slice_camera(model.grid());
  Image image;
  draw_slice(model.scan().get(), layers, camera, request.size, style, image);
  write_png(*request.output, image);
  return camera.pixel_size;
}

void draw_body(const RenderRequest& request, const BodyObject& object, const Arguments& arguments,
               Job& job) {
  const Body& body = *object.body;
  if (body.empty())
    throw Error("{}: the body is empty, so there is nothing to draw", arguments.files[0]);
  const MeshScene scene = scene_of(body, request.edges, object.appearance.colour).scene;
  const Shot first = request.shot(body);
  MeshRenderer renderer;
  std::vector<Lane> lanes{{Method::matrix}};
  Recorder recorder(request);
  job.begin("Drawing");
  for (int index = 0; index < request.frames; ++index) {
    lanes[0].tally.add(renderer.draw(scene, request.turned(first, index),
                                     {request.edges == BodyEdges::wireframe}, lanes[0].frame));
    recorder.record(lanes, index);
    job.advance((index + 1.0) / request.frames);
  }
  recorder.finish();
  const Tally& tally = lanes[0].tally;
  if (!arguments.has("--json")) return print(fmt::format("{:.2f} ms a frame\n", tally.frame_ms()));
  print_json({{"frame_ms", tally.frame_ms()},
              {"covered_pixels", tally.mean(&FrameStats::covered_pixels)},
              {"frames", request.frames},
              {"pixel_size_mm", first.camera.pixel_size}});
}

void run_render(const Arguments& arguments, Job& job) {
  const RenderRequest request(arguments);
  const Subject subject = open_subject(
      arguments, KeepScan::yes, job, request.needs_voxels ? Wanted::voxels : Wanted::not_a_drawing);
  const std::vector<Path> outputs = request.files();
  for (const Path& input : subject.document.inputs()) check_none_is_input(outputs, input);
  if (const auto* body = std::get_if<BodyObject>(&subject.object()))
    return draw_body(request, *body, arguments, job);
  std::vector<Layer> layers = layers_of(subject, arguments.files[0]);
  for (Layer& layer : layers) layer.look.contrast = request.contrast.value_or(layer.look.contrast);
  if (request.slice_axis) {
    const double pixel_size = save_slice(request, layers);
    if (arguments.has("--json")) print_json({{"pixel_size_mm", pixel_size}});
    return;
  }
  const Shot shot = request.shot(layers);
  std::vector<Lane> lanes;
  lanes.reserve(request.methods.size());
  for (const Method method : request.methods) lanes.push_back({method});
  const std::uint64_t differing = draw_turn(request, layers, shot, lanes, job);
  if (arguments.has("--json")) {
    print_json(as_json(lanes, shot.camera, differing));
  } else {
    print(as_text(lanes, differing));
  }
}

}  // namespace

Verb render_verb() {
  return {"render",  "Draw a file with no window",
          "FILE",    1,
          1,         with_subject_options(RenderRequest::options()),
          run_render};
}

}  // namespace octavo::cli
