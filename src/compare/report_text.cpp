#include <set>

#include "compare/answer.h"
#include "core/text.h"

namespace octavo {
namespace {

constexpr std::size_t text_width = 100;

std::string wrapped(std::string_view text, std::size_t width) {
  std::string lines;
  std::string line;
  for (const std::string_view word : words(text)) {
    if (line.size() + word.size() >= width) lines += std::exchange(line, "") + '\n';
    line.append(line.empty() ? "" : " ").append(word);
  }
  return lines + line + '\n';
}

/// Each note is given where it first applies.
std::string sweep_as_text(const TimingSweep& sweep, std::set<const char*>& explained) {
  const std::size_t setting_width = 2 + std::ranges::max(sweep.rows, {}, [](const auto& row) {
                                          return row.setting.size();
                                        }).setting.size();
  std::string text = fmt::format("\n{}, {}\n", sweep.title, sweep.unit);
  for (const char* note : notes_on(sweep))
    text += explained.insert(note).second ? wrapped(note, text_width) : "";
  text += fmt::format("{:{}}", "", setting_width);
  for (const Series& series : sweep.series) text += fmt::format("{:>18}", series.name);
  text += "   matrix/basis\n";
  for (const TimingSweep::Row& row : sweep.rows) {
    text += fmt::format("{:{}}", row.setting, setting_width);
    for (const Spread& time : row.times) {
      text += fmt::format("{:12.2f} ±{:<4}", time.median,
                          fmt::format("{:.0f}%", 50 * (time.high - time.low) / time.median));
    }
    text += " ";
    for (const TimingSweep::Ratio& ratio : sweep.ratios(row))
      text += fmt::format("  {:.2f}{}", ratio.value, ratio.is_tie ? " (tie)" : "");
    text += '\n';
  }
  return text;
}

std::string counts_as_text(const std::vector<OperationCounts>& counts,
                           const std::vector<ExampleCounts>& examples) {
  const auto pair = [](const Count& count) {
    return fmt::format("{:>13}", fmt::format("{} ({})", count.ours, count.paper));
  };
  std::string text = fmt::format(
      "\nThe paper's Table 1: matrix products, counted (printed)\nnodes faces{:>13}{:>13}\n",
      "matrix", "basis");
  for (const OperationCounts& row : counts) {
    text += fmt::format("{:5}{:6}{}{}\n", row.nodes, row.faces, pair(row.matrix_products),
                        pair(row.basis_products));
  }
  text += "\nThe paper's Table 2: arithmetic at depth 2, counted (printed)\nnodes faces";
  for (const char* heading : arithmetic_headings) text += fmt::format("{:>13}", heading);
  for (const OperationCounts& row : counts) {
    if (!row.arithmetic) continue;
    text += fmt::format("\n{:5}{:6}", row.nodes, row.faces);
    for (const Count& count : *row.arithmetic) text += pair(count);
  }
  text += "\n" + wrapped(count_differences, text_width);
  text += "\nThe paper's Table 3: arithmetic for its two objects, counted (printed)\n     figure";
  for (const char* heading : arithmetic_headings) text += fmt::format("{:>13}", heading);
  for (const ExampleCounts& row : examples) {
    text += fmt::format("\n{:11}", row.figure);
    for (const Count& count : row.arithmetic) text += pair(count);
  }
  return text + "\n" + wrapped(example_differences, text_width);
}

std::string changes_as_text(const Report& earlier, const Report& later) {
  std::string text;
  for (const std::string& sentence : summary_of_changes(earlier, later))
    text += wrapped(sentence, text_width);
  const TimingSweep* sweep = nullptr;
  for (const TimeChange& change : changes_between(earlier, later)) {
    if (std::exchange(sweep, change.sweep) != change.sweep)
      text += fmt::format("\n{:<56}{:>10}{:>10}\n", sweep->title + ", " + sweep->unit, "earlier",
                          "now");
    text += fmt::format("{:<28}{:<28}{:10.2f}{:10.2f}  {}\n", change.setting, change.series,
                        change.before.median, change.after.median, change.verdict());
  }
  return text;
}

}  // namespace

std::string as_text(const Report& report, const Report* earlier) {
  std::string text;
  for (const std::string& sentence : answer_of(report)) text += wrapped(sentence, text_width);
  text += '\n';
  for (const auto& [name, value] : report.machine.facts())
    text += fmt::format("{:<11}{}\n", name, value);
  text += fmt::format("{:<11}{}\n\n", "scene", report.scene) + wrapped(noise_note, text_width);
  if (earlier != nullptr) return text + '\n' + changes_as_text(*earlier, report);
  text += "After each comes half the range between its quartiles.\n";
  std::set<const char*> explained;
  for (const TimingSweep& sweep : report.sweeps) text += sweep_as_text(sweep, explained);
  text += counts_as_text(report.counts, report.examples);
  text += fmt::format(
      "\nThe paper's Table 4: matrix time / basis time was {} and {} on a 486.\nHere, for three "
      "faces:",
      paper_ratios[0], paper_ratios[1]);
  for (const auto& [code, value, is_tie] : report.headline())
    text += fmt::format("  {} {:.2f}{}", code, value, is_tie ? " (tie)" : "");
  return text + '\n';
}

}  // namespace octavo
