#include "cli/subject.h"
#include "cli/terminal.h"
#include "compare/benchmark.h"
#include "compare/saved_run.h"
#include "formats/demo.h"
#include "formats/input_files.h"
#include "io/output_file.h"
#include "render/gl/context.h"
#include "render/gl/gl_renderer.h"

namespace octavo::cli {
namespace {

Report measure_subject(const Arguments& arguments, const std::vector<Path>& outputs, Job& job) {
  BenchmarkSettings settings;
  settings.rounds = arguments.whole_number("--rounds", 1, 1000).value_or(settings.rounds);
  settings.picture_size = arguments.picture_size("--size").value_or(settings.picture_size);
  const std::string& input = arguments.files[0];
  Subject subject = open_subject(arguments, KeepScan::or_paged, job, Wanted::voxels);
  subject.refine(input, job);
  for (const Path& file : subject.document.inputs()) check_none_is_input(outputs, file);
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
  return run_benchmark(model, settings, job);
}

void run_bench(const Arguments& given, Job& job) {
  if (given.has("--json") && given.has("--csv"))
    throw UsageError("give either --json or --csv, not both");
  if (given.has("--against") && given.has("--csv"))
    throw UsageError("a comparison is printed as text or JSON; leave out --csv");
  Arguments arguments = given;
  if (arguments.files.empty()) arguments.files.push_back(demo_scan());
  const std::optional<Report> earlier = arguments.parsed("--against", open_saved_run);
  // Opened now, so that a bad path does not waste the run.
  std::vector<Path> outputs;
  std::map<std::string, OutputFile> files;
  for (const char* option : {"--svg", "--html"}) {
    if (!arguments.has(option)) continue;
    const Path& path = outputs.emplace_back(*arguments.text(option));
    check_not_input(path, arguments.files[0]);
    if (earlier) check_not_input(path, *arguments.text("--against"));
    files.try_emplace(option, path);
  }
  const Report report = is_saved_run(arguments.files[0]) ? open_saved_run(arguments.files[0])
                                                         : measure_subject(arguments, outputs, job);
  const Report* against = earlier ? &*earlier : nullptr;
  print(arguments.has("--json")  ? as_json(report, against)
        : arguments.has("--csv") ? as_csv(report)
                                 : as_text(report, against));
  for (auto& [option, file] : files) {
    file.write(option == "--svg" ? as_svg(report) : as_html(report, against));
    file.commit();
  }
}

}  // namespace

Verb bench_verb() {
  return {
      "bench",
      "Compare the transform methods on a file (default: the demo scan), or read a saved run",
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
          {"--html", "FILE", "Save the answer and all results as one page"},
          {"--against", "RUN", "Say what has changed since a run that was saved as HTML or JSON"},
      }),
      run_bench};
}

}  // namespace octavo::cli
