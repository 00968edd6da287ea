#include "cli/subject.h"
#include "cli/terminal.h"
#include "compare/benchmark.h"
#include "formats/demo.h"
#include "formats/input_files.h"
#include "io/output_file.h"
#include "render/gl/context.h"
#include "render/gl/gl_renderer.h"

namespace octavo::cli {
namespace {

void run_bench(const Arguments& arguments, Job& job) {
  if (arguments.has("--json") && arguments.has("--csv"))
    throw UsageError("give either --json or --csv, not both");
  BenchmarkSettings settings;
  settings.rounds = arguments.whole_number("--rounds", 1, 1000).value_or(settings.rounds);
  settings.picture_size = arguments.picture_size("--size").value_or(settings.picture_size);
  Arguments with_file = arguments;
  if (with_file.files.empty()) with_file.files.push_back(demo_scan());
  const std::string& input = with_file.files[0];
  const std::optional<std::string> svg = arguments.text("--svg");
  if (svg) check_not_input(*svg, input);
  // Opened now, so that a bad path does not waste the run.
  std::optional<OutputFile> svg_file;
  if (svg) svg_file.emplace(*svg);
  const Subject subject = open_subject(with_file, KeepScan::yes, job, Wanted::voxels);
  for (const Path& file : subject.document.inputs()) check_not_input(svg.value_or(""), file);
  const Stage stage = stage_of(subject, BodyEdges::outlines, input, job);
  const Model& model = *stage.voxels.front().model;

  std::optional<GlContext> context;
  std::optional<GlRenderer> gl;
  try {
    if (!arguments.has("--no-gl")) {
      context.emplace(GlContext::Kind::hidden);
      gl.emplace(model.octree());
      settings.gl_device = gl_device_name();
      settings.draw_with_gl = [&](const View& view, Method method, Frame& frame) {
        return gl->draw(view, method, {}, frame);
      };
    }
  } catch (const Error& error) {
    job.warn(fmt::format("OpenGL is left out: {}", error.what()));
  }
  const Report report = run_benchmark(model, settings, job);
  print(arguments.has("--json")  ? as_json(report)
        : arguments.has("--csv") ? as_csv(report)
                                 : as_text(report));
  if (svg_file) {
    svg_file->write(as_svg(report));
    svg_file->commit();
  }
}

}  // namespace

Verb bench_verb() {
  return {"bench",
          "Compare the transform methods on a file (default: the demo scan)",
          "FILE",
          0,
          1,
          with_subject_options({
              {"--rounds", "N", "Runs of each measurement (default 9)"},
              {"--size", "WxH", "Of the frames (default 1024x1024)"},
              {"--no-gl", "", "Leave out the OpenGL back end"},
              {"--json", "", "Print one JSON object"},
              {"--csv", "", "Print one line for each time"},
              {"--svg", "FILE", "Save the charts"},
          }),
          run_bench};
}

}  // namespace octavo::cli
