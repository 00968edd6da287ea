#include "polygons/unfold/unfold.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cli/description.h"
#include "cli/subject.h"
#include "cli/terminal.h"
#include "core/quantities.h"
#include "core/text.h"
#include "formats/drawings/save_pattern.h"
#include "formats/input_files.h"

namespace octavo::cli {
namespace {

/// Each key of the command is an option. A flag that is on by default is turned off by --no-KEY.
Option option_for(const Parameter& parameter) {
  if (parameter.key == "labels") return {"--no-labels", "", "Leave out edge numbers and angles"};
  Option option{fmt::format("--{}", parameter.key), "", std::string(parameter.help)};
  option.help[0] = static_cast<char>(std::toupper(option.help[0]));
  if (parameter.type != ValueType::flag) option.value = form_of(parameter.type);
  if (!parameter.choices.empty())
    option.value = fmt::format("{}", fmt::join(parameter.choices, "|"));
  return option;
}

std::string unfolding_keys(const Arguments& arguments) {
  std::string keys;
  for (const Parameter& parameter : command_named("unfold").parameters) {
    const std::string name = option_for(parameter).names;
    if (!arguments.has(name)) continue;
    const char* flag = name.starts_with("--no-") ? "no" : "yes";
    const std::string value = parameter.type == ValueType::flag ? flag : *arguments.text(name);
    // A mistyped option should not wait for a scan to be read.
    parse_value(parameter, value);
    keys += fmt::format(" {}={}", parameter.key, quoted_text(value));
  }
  return keys;
}

void run_unfold(const Arguments& arguments, Job& job) {
  const std::string& file = arguments.files[0];
  const std::optional<std::string> output = arguments.text("--output");
  if (output) {
    check_pattern_format(*output);
    check_not_input(*output, file);
  }
  const std::string keys = unfolding_keys(arguments);
  Subject subject = open_subject(arguments, KeepScan::or_paged, job);
  if (!keys.empty() || !std::holds_alternative<PatternObject>(subject.object())) {
    subject.apply("unfold", keys, file, job);
  }
  const auto& made = std::get<PatternObject>(subject.object());
  if (output) {
    for (const Path& input : subject.document.inputs()) check_not_input(*output, input);
    save_pattern(*made.pattern, Path(file).stem().string(), *output);
  }
  const Description report = describe_pattern(made);
  arguments.has("--json") ? print_json(report.json) : print(report.text);
}

void describe_bends(const PatternObject& object, Description& report) {
  if (!object.options->metal) return;
  report.json["thickness"] = object.options->metal->thickness;
  report.line("Metal", "{} thick", length_text(object.options->metal->thickness));
  Json& list = report.json["bends"] = Json::array();
  for (const FlatPiece& piece : object.pattern->pieces) {
    for (const FlatBend& bend : piece.bends) {
      const double length = glm::distance(bend.from, bend.to);
      list.push_back({{"degrees", bend.degrees}, {"radius", bend.radius}, {"length", length}});
      report.line(fmt::format("Bend {}", list.size()), "{:.4g}° {}, inside radius {}, {} long",
                  std::abs(bend.degrees), bend.degrees > 0 ? "down" : "up",
                  length_text(bend.radius), length_text(length));
    }
  }
}

}  // namespace

Description describe_pattern(const PatternObject& object) {
  const FlatPattern& pattern = *object.pattern;
  const PatternFigures& figures = pattern.figures;
  const glm::dvec2 size = pattern.sheet_size - (pattern.has_sheet_size ? 0 : 2 * pattern.margin);
  Description report;
  report.json = {{"kind", object.kind},
                 {"pieces", pattern.pieces.size()},
                 {"faces", figures.faces},
                 {"area", figures.area},
                 {"seam_length", figures.seam_length},
                 {"seam_excess", figures.seam_excess},
                 {"border_length", figures.border_length},
                 {"fold_length", figures.fold_length},
                 {"cut_length", figures.cut_length},
                 {"tabs", figures.tabs},
                 {"seams_without_tab", figures.seams_without_tab},
                 {"overlapping_faces", figures.overlapping_faces},
                 {"sheets", pattern.sheets.size()},
                 {"sheet_size", {size.x, size.y}},
                 {"waste", figures.waste},
                 {"timing_ms", {{"unfold", object.unfold_ms}}}};
  report.line("Pieces", "{}, of {} faces and {}", with_commas(pattern.pieces.size()),
              with_commas(figures.faces), area_text(figures.area));
  report.line("Seam", "{}, {}", length_text(figures.seam_length, 6),
              figures.seam_excess > 0
                  ? fmt::format("{} over the shortest", length_text(figures.seam_excess))
                  : "the shortest");
  report.line("Folds", "{}", length_text(figures.fold_length, 6));
  report.line("Cuts", "{}", length_text(figures.cut_length, 6));
  if (object.options->tab_height > 0) {
    report.line("Tabs", "{}; {} seams have no room for one", with_commas(figures.tabs),
                with_commas(figures.seams_without_tab));
  }
  report.line("Sheets", "{} of {:.6g} x {:.6g} mm, {:.0f}% waste", pattern.sheets.size(), size.x,
              size.y, 100 * figures.waste);
  describe_bends(object, report);
  report.line("Time", "{:.1f} ms", object.unfold_ms);
  return report;
}

Verb unfold_verb() {
  std::vector<Option> options{
      {"-o,--output", "OUT", "Write it as .dxf, .svg, .pdf or .hpgl, or its bends as .csv"},
      {"--json", "", "Print the figures as JSON"}};
  for (const Parameter& parameter : command_named("unfold").parameters) {
    options.push_back(option_for(parameter));
  }
  return {"unfold",  "Make the flat pattern of a body, or of a scan's surface",
          "FILE",    1,
          1,         with_subject_options(std::move(options)),
          run_unfold};
}

}  // namespace octavo::cli
