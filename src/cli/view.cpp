#include <nlohmann/json.hpp>

#include "cli/reading.h"
#include "cli/terminal.h"
#include "core/text.h"

#include "commands/openable.h"
#include "formats/demo.h"
#include "formats/input_files.h"
#include "formats/pictures/pictures.h"
#include "io/output_file.h"
#include "ui/language/language.h"
#include "ui/session/recent_files.h"
#include "ui/shell/app.h"

namespace octavo::cli {
namespace {

/// The window shows the progress. A file that was named on the command line and cannot be opened
/// ends the program, as it does for the other verbs.
void open_files(ui::App& app, const Arguments& arguments, const ReadOptions& options) {
  if (const std::optional<int> depth = depth_option(arguments)) app.session.set_depth(*depth);
  if (arguments.files.empty() && app.tab != Tab::model)
    app.session.open(
        {options.threshold ? demo_scan() : samples().front().path, options, false, true});
  for (const std::string& file : arguments.files)
    app.session.open({file, options, &file != arguments.files.data()});
  while (app.session.busy() && !app.finished()) app.frame(ui::App::Pacing::thrifty);
  if (!app.session.problem.empty()) throw Error("{}", app.session.problem);
  for (const std::string& file : arguments.files) ui::remember_file(file);
  const std::optional<std::string> name = arguments.text("--object");
  if (!name || !app.session.has_voxels()) return;
  // The other verbs call a file's only object by its kind, and that still names it here.
  if (!arguments.files.empty() && !is_document(arguments.files[0]) &&
      name == name_for(arguments.files[0]))
    return;
  app.session.set_shown(app.session.document().at(*name).name, true);
  app.session.choose(*name);
  while (app.session.busy() && !app.finished()) app.frame(ui::App::Pacing::thrifty);
}

void run_view(const Arguments& arguments, Job& job) {
  const ReadOptions options = read_options(arguments);
  const glm::ivec2 size = arguments.picture_size("--size").value_or(glm::ivec2(0));
  const std::optional<int> frames = arguments.whole_number("--frames", 1, 1'000'000'000);
  const std::optional<std::string> screenshot = arguments.text("--screenshot");
  const Tab tab =
      arguments
          .parsed("--workspace",
                  [](std::string_view name) { return value_named(tab_names, lowered(name)); })
          .value_or(Tab::rotate);
  const double scale = arguments.positive("--ui-scale").value_or(0);
  if (scale != 0 && (scale < 0.5 || scale > 4))
    throw UsageError("--ui-scale: it must be from 0.5 to 4");
  if (screenshot && extension_of(*screenshot) != ".png")
    throw UsageError("--screenshot: the name must end in .png");
  for (const std::string& file : arguments.files) check_not_input(screenshot.value_or(""), file);
  if (screenshot) check_writable(*screenshot);

  ui::set_language(
      arguments.choice("--language", ui::language_codes).value_or(ui::preferred_language()));
  ui::App app(size, static_cast<float>(scale));
  app.tab = tab;
  app.offers_samples = arguments.files.empty() && tab != Tab::model;
  open_files(app, arguments, options);
  if (arguments.has("--workspace")) app.tab = tab;
  if (!frames) app.abandoned = ui::abandoned_work();
  Image picture;
  int drawn = 0;
  const Stopwatch watch;
  for (; !app.finished() && drawn != frames; ++drawn) {
    const bool may_be_last = !frames || drawn + 1 == *frames;
    app.frame(frames ? ui::App::Pacing::flat_out : ui::App::Pacing::thrifty,
              screenshot && may_be_last ? &picture : nullptr);
  }
  const double seconds = watch.elapsed_ms() / 1000;
  while (screenshot && !app.finished() && app.window.refining)
    app.frame(ui::App::Pacing::flat_out, &picture);
  if (!app.finished()) app.session.give_up_unsaved();
  for (const std::string& warning : app.session.warnings) job.warn(warning);
  for (const Path& input : app.session.document().inputs())
    check_not_input(screenshot.value_or(""), input);
  if (!picture.empty()) write_png(*screenshot, picture);
  if (arguments.has("--json")) print_json({{"fps", drawn / seconds}, {"frames", drawn}});
}

}  // namespace

Verb view_verb() {
  return {"view",
          "Open the window (default file: the demo scan)",
          "FILE...",
          0,
          64,
          with_reading_options({
              {"--workspace", listed(tab_names, "|"),
               "The one to start in (default: the one that suits the file)"},
              {"--language", listed(ui::language_codes, "|"),
               "Of the window (default: the last chosen there, or the locale's)"},
              {"--object", "NAME", "The object of a document to start with"},
              {"--size", "WxH", "Of the window (default 1600x900, or what the screen holds)"},
              {"--ui-scale", "FACTOR", "Of text and controls (default: the display's)"},
              {"--frames", "N", "Draw N frames as fast as they come, then quit"},
              {"--screenshot", "FILE.png", "Save the last frame"},
              {"--json", "", "Print the frames a second, as one JSON object"},
          }),
          run_view};
}

}  // namespace octavo::cli
