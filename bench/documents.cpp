// Long documents: the memory of many edits, the time of undo, and a window full of bodies.
#include <unistd.h>

#include "commands/openable.h"
#include "core/statistics.h"
#include "core/stopwatch.h"
#include "core/text.h"
#include "document/history.h"
#include "io/output_file.h"
#include "scenes.h"
#include "shell.h"
#include "studies.h"

namespace octavo::bench {
namespace {

constexpr int many_edits = 1000;

/// Each takes a sliver more off the side of the head, so that every result is nearly as large.
std::string clip_line(const std::string& result, const std::string& operand, int edit) {
  return fmt::format("{} = clip {} normal=1,0,0 through={},0,0", result, operand,
                     200 - 0.01 * edit);
}

double peak_megabytes(const Path& folder, const std::string& opening, int edits, bool own_names) {
  std::string text = fmt::format("a0 = {}\n", opening);
  for (int i = 1; i <= edits; ++i)
    text += clip_line(fmt::format("a{}", own_names ? i : 0),
                      fmt::format("a{}", own_names ? i - 1 : 0), i) +
            '\n';
  write_file(folder / "edits.octavo", text);
  return numbers_from(folder,
                      "env time -f %M '" OCTAVO_PROGRAM "' info edits.octavo 2>&1 >/dev/null")
             .at(0) *
         1.024e-3;
}

std::string memory_table(const Path& folder, const std::string& opening) {
  const double one = peak_megabytes(folder, opening, 1, false);
  std::string text = fmt::format(
      "| `octavo info` of head-512 after | Peak, MB | Over one edit |\n| --- | ---: | ---: |\n| "
      "One clip | {:.0f} | |\n",
      one);
  for (const bool own_names : {false, true}) {
    const double peak = peak_megabytes(folder, opening, many_edits, own_names);
    text += fmt::format("| 1,000 clips, {} | {:.0f} | {:.2f} |\n",
                        own_names ? "each with its own name" : "under one name", peak, peak / one);
  }
  return text;
}

/// Makes the edits and undoes them all, as the window would, but with nothing drawn.
std::string undo_table(const std::string& opening) {
  Job job;
  Document document({}, std::make_shared<RecentResults>());
  History history;
  document.run("a = " + opening, job);
  const auto timed = [&](History::Move move, const std::function<void(Document&)>& change) {
    const Stopwatch watch;
    const Document before = document;
    change(document);
    history.record(move, before, document);
    return watch.elapsed_ms();
  };
  std::vector<double> edits(many_edits);
  std::vector<double> undos(many_edits);
  for (int i = 0; i < many_edits; ++i)
    edits[i] =
        timed(History::Move::edit, [&](Document& it) { it.run(clip_line("a", "a", i), job); });
  for (double& time : undos)
    time = timed(History::Move::undo,
                 [&](Document& it) { it.apply(*history.next(History::Move::undo, it), job); });
  const auto first_slow =
      std::ranges::find_if(undos, [&](double time) { return time > 10 * median(edits); });
  return fmt::format(
      "| Undoing those 1,000 clips | |\n| --- | ---: |\n| A clip, median | {:.2f} ms |\n| An undo, "
      "median | {:.2f} ms |\n"
      "| Undos before the first that runs steps again | {} |\n| The slowest undo | {:.0f} ms |\n",
      median(edits), median(undos), first_slow - undos.begin(), std::ranges::max(undos));
}

std::string window_row(const Path& folder, const char* title, int count, const std::string& shape) {
  std::string text;
  for (int i = 0; i < count; ++i)
    text += fmt::format("b{} = {} at={},{},0\n", i, shape, 2 * (i % 100), 2 * (i / 100));
  write_file(folder / "bodies.octavo", text);
  const std::vector<double> rates = numbers_from(
      folder, "XDG_STATE_HOME=. xvfb-run -a -s '-screen 0 1600x900x24' '" OCTAVO_WINDOW_BENCH
              "' bodies.octavo");
  return fmt::format("| {} | {:.0f} | {:.0f} |\n", title, rates.at(0), rates.at(1));
}

}  // namespace

Summary study_documents() {
  const std::shared_ptr<const Volume> head = head_512();
  if (!head) return [](const Results&) { return "Install invesalius-examples for this study.\n"; };
  const Path folder =
      std::filesystem::temp_directory_path() / fmt::format("octavo-bench-{}", getpid());
  std::filesystem::create_directory(folder);
  OutputFile samples(folder / "head.raw");
  samples.write(head->bytes());
  samples.commit();
  ReadOptions options;
  options.threshold = {300};
  options.spacing = glm::dvec3(0.5);
  options.raw = {head->grid().size, head->header().type};
  const std::string opening = open_command(folder / "head.raw", options);

  std::string text = memory_table(folder, opening) + '\n';
  text += undo_table(opening) + '\n';
  text += "| Frames a second in Model, with | At rest | Orbiting |\n| --- | ---: | ---: |\n";
  text += window_row(folder, "One box", 1, "box size=1");
  text += window_row(folder, "10,000 boxes", 10'000, "box size=1");
  text += window_row(folder, "10,000 cylinders of 32 sides", 10'000,
                     "cylinder radius=0.5 height=1 segments=32");
  std::filesystem::remove_all(folder);
  return [text](const Results&) { return text; };
}

}  // namespace octavo::bench
