#include <cmath>

#include "compare/answer.h"
#include "compare/chart.h"

namespace octavo {
namespace {

constexpr const char* page_head = R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Octavo benchmark</title>
<style>
body { max-width: 820px; margin: 2em auto; padding: 0 1em; background: #1e232b; color: #e6e9ee; font: 16px/1.5 Inter, sans-serif }
h2 { margin-top: 2em; font-size: 1.15em }
.answer { font-size: 1.15em }
.note, th { color: #98a1ae; font-weight: normal }
svg { max-width: 100%; height: auto }
table { width: 100%; border-collapse: collapse }
td, th { padding: .2em .5em; border-bottom: 1px solid #38414e; text-align: left }
.bar { height: .7em; min-width: 1px; background: #4fb6e8 }
</style>
</head>
<body>
<h1>Basis vectors or a matrix: which is quicker?</h1>
)";

std::string element(std::string_view tag, std::string_view words, std::string_view kind = "") {
  return fmt::format("<{0}{1}>{2}</{0}>\n", tag,
                     kind.empty() ? "" : fmt::format(" class=\"{}\"", kind), escaped_markup(words));
}

std::string table_row(std::string_view tag, const std::vector<std::string>& cells) {
  std::string row = "<tr>";
  for (const std::string& cell : cells) row += element(tag, cell);
  return row + "</tr>\n";
}

std::string ladder_section(const Ladder& ladder) {
  std::string html =
      element("h2", "Where the gain comes from") +
      element("p", "A whole frame, with one thing changed at each rung. The gains multiply.",
              "note") +
      "<table>\n";
  const auto share = [&](double gain) {
    return std::clamp(100 * std::log(gain) / std::max(std::log(ladder.gain_before()), 1e-9), 0.0,
                      100.0);
  };
  for (std::size_t i = 0; i < rungs.size(); ++i) {
    html += fmt::format(
        R"(<tr>{}<td>{:.2f}×</td><td style="width:50%"><div class="bar" style="margin-left:{:.1f}%;width:{:.1f}%"></div></td></tr>)",
        element("td", rungs[i].title), ladder.gains[i], share(ladder.gain_before(i)),
        share(ladder.gains[i]));
  }
  return html + table_row("td", {"In all", fmt::format("{:.2f}×", ladder.gain_before()), ""}) +
         "</table>\n";
}

std::string changes_section(const Report& earlier, const Report& later) {
  std::string html = element("h2", "Against the earlier run");
  for (const std::string& sentence : summary_of_changes(earlier, later))
    html += element("p", sentence);
  html += "<table>\n";
  const TimingSweep* sweep = nullptr;
  for (const TimeChange& change : changes_between(earlier, later)) {
    if (std::exchange(sweep, change.sweep) != change.sweep)
      html += table_row("th", {sweep->title, sweep->unit, "earlier", "now", ""});
    html +=
        table_row("td", {change.setting, change.series, fmt::format("{:.2f}", change.before.median),
                         fmt::format("{:.2f}", change.after.median), change.verdict()});
  }
  return html + "</table>\n";
}

std::string count_cell(const Count& count) {
  return fmt::format("{} ({})", count.ours, count.paper);
}

std::string arithmetic_row(std::vector<std::string> cells, const ArithmeticCounts& counts) {
  std::ranges::transform(counts, std::back_inserter(cells), count_cell);
  return table_row("td", cells);
}

std::string counts_section(const Report& report) {
  const auto table = [](const char* title, std::vector<std::string> headings, bool has_arithmetic) {
    if (has_arithmetic)
      headings.insert(headings.end(), arithmetic_headings.begin(), arithmetic_headings.end());
    return element("h2", title) + "<table>\n" + table_row("th", headings);
  };
  std::string products = table("The paper's Table 1: matrix products, counted (printed)",
                               {"nodes", "faces", "matrix", "basis"}, false);
  std::string arithmetic = table("The paper's Table 2: arithmetic at depth 2, counted (printed)",
                                 {"nodes", "faces"}, true);
  for (const OperationCounts& row : report.counts) {
    const std::vector size{std::to_string(row.nodes), std::to_string(row.faces)};
    products += table_row(
        "td", {size[0], size[1], count_cell(row.matrix_products), count_cell(row.basis_products)});
    if (row.arithmetic) arithmetic += arithmetic_row(size, *row.arithmetic);
  }
  std::string examples = table(
      "The paper's Table 3: arithmetic for its two objects, counted (printed)", {"figure"}, true);
  for (const ExampleCounts& row : report.examples)
    examples += arithmetic_row({std::to_string(row.figure)}, row.arithmetic);
  return fmt::format("{}</table>\n{}</table>\n{}{}</table>\n{}", products, arithmetic,
                     element("p", count_differences, "note"), examples,
                     element("p", example_differences, "note"));
}

/// No string within it can then end its element.
std::string embeddable(std::string_view json) {
  std::string safe;
  for (const char letter : json) safe += letter == '<' ? "\\u003c" : std::string(1, letter);
  return safe;
}

}  // namespace

std::string as_html(const Report& report, const Report* earlier) {
  std::string html = page_head;
  for (const std::string& sentence : answer_of(report)) html += element("p", sentence, "answer");
  html += element("p", noise_note, "note");
  if (const std::optional<Ladder> ladder = ladder_of(report)) html += ladder_section(*ladder);
  html += element("h2", "Measured on") + "<table>\n" + table_row("td", {"scene", report.scene});
  for (const auto& [name, value] : report.machine.facts()) html += table_row("td", {name, value});
  html += "</table>\n";
  if (earlier != nullptr) html += changes_section(*earlier, report);
  for (const TimingSweep& sweep : report.sweeps) {
    html += element("h2", sweep.title);
    for (const char* note : notes_on(sweep)) html += element("p", note, "note");
    html += as_svg(sweep);
  }
  return fmt::format("{}{}{}\n{}</script>\n</body>\n</html>\n", html, counts_section(report),
                     embedded_run_tag, embeddable(as_json(report)));
}

}  // namespace octavo
