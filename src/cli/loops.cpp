// The filters of `octavo loops`. Each reads DXF or HL, and those that make a drawing write HL
// unless told otherwise, so that they compose in pipes. The work is done by commands.

#include "cli/drawing_report.h"
#include "cli/reading.h"
#include "commands/drawing_object.h"
#include "core/text.h"
#include "core/values.h"
#include "document/open_document.h"
#include "document/run_command.h"
#include "formats/drawings/drawing_formats.h"
#include "formats/drawings/gcode.h"
#include "formats/drawings/save_drawing.h"
#include "formats/input_files.h"
#include "io/numbered_files.h"
#include "io/output_file.h"
#include "io/system/system.h"
#include "polygons/planar/offset.h"
#include "polygons/planar/overlay.h"
#include "polygons/planar/properties.h"

namespace octavo::cli {
namespace {

using namespace planar;

std::optional<double> not_negative(const Arguments& arguments, const std::string& option) {
  return arguments.parsed(option, [](std::string_view text) {
    const double length = parse_numbers(text, "MM")[0];
    if (length < 0) throw UsageError("it must not be negative");
    return length;
  });
}

/// Runs "COMMAND KEYS" on drawings.
DrawingObject through(const std::string& line, std::span<const DrawingObject> drawings, Job& job) {
  std::vector<NamedObject> operands;
  for (const DrawingObject& drawing : drawings) operands.push_back({"drawing", drawing});
  std::set<Path> inputs;
  return std::get<DrawingObject>(
      run_command(parse_statement("drawing = " + line), operands, {}, inputs, job).object);
}

DrawingObject through(const std::string& line, const DrawingObject& drawing, Job& job) {
  return through(line, std::span(&drawing, 1), job);
}

/// " KEY=VALUE", or nothing.
std::string optional_key(std::string_view key, std::optional<double> value) {
  return value ? fmt::format(" {}={}", key, spelled(*value)) : "";
}

bool to_file(const Arguments& arguments) {
  return arguments.text("--output").value_or("-") != "-";
}

/// A numbered name stands for one file a part, and any face may become a part.
std::vector<Path> possible_outputs(const Arguments& arguments, const Drawing& drawing) {
  if (!to_file(arguments)) return {};
  const std::string output = *arguments.text("--output");
  std::vector<Path> names{output};
  for (int number = 1; is_numbered(output) && number <= std::ssize(drawing.faces); ++number)
    names.emplace_back(numbered(output, number));
  return names;
}

DrawingObject read_input(const Arguments& arguments, std::size_t place, Job& job) {
  const std::string file = place < arguments.files.size() ? arguments.files[place] : "-";
  const ReadOptions options = read_options(arguments);
  const std::optional<double> gaps = arguments.positive("--close-gaps");
  if (file == "-" && is_terminal(stdin)) throw UsageError("name a DXF or HL file, or pipe one in");
  std::set<Path> inputs{file == "-" ? "/dev/stdin" : file};
  DrawingObject object;
  if (file != "-" && is_document(file)) {
    const std::optional<std::string> name = arguments.text("--object");
    const Document document =
        open_document(file, options, KeepScan::no, job, {.wanted = name.value_or("")});
    const NamedObject* shown = name ? nullptr : document.shown();
    object = drawing_object(
        *drawing_from(shown != nullptr ? *shown : chosen_object(document, name), job), "drawing");
    inputs.merge(document.inputs());
  } else {
    object = drawing_object(
        open_drawing(file, {options.unit, options.tolerance, options.layers}, job), "drawing");
  }
  if (gaps) object = through("close" + optional_key("gaps", gaps), object, job);
  const std::vector<Path> outputs = possible_outputs(arguments, *object.drawing);
  for (const Path& input : inputs) check_none_is_input(outputs, input);
  return object;
}

/// For a filter that sees only closed loops.
DrawingObject read_closed(const Arguments& arguments, std::size_t place, Job& job) {
  DrawingObject object = read_input(arguments, place, job);
  if (const Drawing& drawing = *object.drawing; drawing.open_ends > 0) {
    job.warn(fmt::format("dangling lines are left out; see the {}",
                         describe(drawing.faults[0], drawing)));
  }
  return object;
}

void show(const Description& report, const Arguments& arguments) {
  if (arguments.has("--json")) return print_json(report.json);
  print(report.text);
}

DrawingFormat output_format(const Arguments& arguments) {
  if (const std::optional format = arguments.choice("--format", drawing_formats)) return *format;
  if (!to_file(arguments)) return DrawingFormat::hl;
  if (const std::optional format = drawing_format_of(*arguments.text("--output"))) return *format;
  throw UsageError("--output: end it in .hl, .dxf or .svg, or give --format");
}

/// With --json, standard output holds the report alone.
void deliver(const std::string& text, const Json& report, const Arguments& arguments) {
  if (to_file(arguments)) write_file(*arguments.text("--output"), text);
  if (arguments.has("--json")) return print_json(report);
  if (!to_file(arguments)) print(text);
}

void deliver(const Drawing& drawing, const Arguments& arguments) {
  deliver(drawing_text(drawing, output_format(arguments)), describe_drawing(drawing).json,
          arguments);
}

void run_extract(const Arguments& arguments, Job& job) {
  const DrawingObject object = read_input(arguments, 0, job);
  if (!arguments.has("--json")) warn_of_faults(*object.drawing, job);
  deliver(*object.drawing, arguments);
}

void run_offset(const Arguments& arguments, Job& job) {
  const std::optional inward = not_negative(arguments, "--inward");
  const std::optional outward = not_negative(arguments, "--outward");
  if (inward.has_value() == outward.has_value())
    throw UsageError("give either --inward MM or --outward MM");
  const OffsetOf which = arguments.choice("--of", offset_names).value_or(OffsetOf::parts);
  const DrawingObject object = read_closed(arguments, 0, job);
  if (which != OffsetOf::parts && object.drawing->holes().empty())
    job.warn("the drawing has no holes");
  const std::string line = fmt::format("offset by={} of={}", spelled(inward ? -*inward : *outward),
                                       name_of(offset_names, which));
  deliver(*through(line, object, job).drawing, arguments);
}

void run_combine(const Arguments& arguments, Job& job) {
  const std::string command(
      name_of(combination_names, value_named(combination_names, arguments.files[0])));
  Arguments operands = arguments;
  if (operands.files.size() == 2) operands.files.insert(operands.files.begin() + 1, "-");
  if (std::ranges::count(operands.files, "-") > 1)
    throw UsageError("only one drawing can come from standard input");
  std::vector<DrawingObject> drawings;
  for (std::size_t i = 1; i < operands.files.size(); ++i)
    drawings.push_back(read_closed(operands, i, job));
  deliver(*through(command, drawings, job).drawing, arguments);
}

void run_contains(const Arguments& arguments, Job& job) {
  const auto point =
      arguments.parsed("--point", [](std::string_view text) { return parse_numbers(text, "X,Y"); });
  if (point && arguments.files.size() == 2) throw UsageError("give either B or --point, not both");
  const Drawing drawing = *read_closed(arguments, 0, job).drawing;
  Description report;
  if (point) {
    const Index face = face_at(drawing, {(*point)[0], (*point)[1]});
    const bool inside = face != none && drawing.faces[face].solid;
    report.json = {{"contains", inside}, {"face", face == none ? Json() : Json(face + 1)}};
    report.text = face == none ? "outside\n" : fmt::format("in {}\n", name_of_face(drawing, face));
  } else if (arguments.files.size() == 2) {
    const Drawing other = *read_closed(arguments, 1, job).drawing;
    report.json = {{"contains", !other.parts().empty()}, {"parts", Json::array()}};
    for (Index i = 0; i < other.parts().size(); ++i) {
      const Relation relation = relation_to(drawing, other.faces[i], job);
      if (relation != Relation::inside) report.json["contains"] = false;
      report.json["parts"].push_back(name_of(relation_names, relation));
      report.line(name_of_face(other, i), "{}", name_of(relation_names, relation));
    }
  } else {
    report = describe_nesting(drawing);
  }
  show(report, arguments);
}

void run_measure(const Arguments& arguments, Job& job) {
  show(describe_measures(*read_closed(arguments, 0, job).drawing), arguments);
}

/// The exploded parts, with a label on each.
std::string exploded_text(const Drawing& drawing, std::span<const Shape> shapes,
                          const Description& bill, DrawingFormat format) {
  if (format == DrawingFormat::hl) {
    const std::vector<std::string_view> lines = split(trimmed(bill.text), '\n');
    return hl_text(drawing, std::vector<std::string>(lines.begin(), lines.end()));
  }
  std::vector<std::string> labels(drawing.parts().size());
  for (std::size_t i = 0; i < shapes.size(); ++i) {
    for (const Index part : shapes[i])
      labels[part] = fmt::format("{}{}", part + 1, name_of_shape(i));
  }
  return drawing_text(drawing, format, labels);
}

void run_explode(const Arguments& arguments, Job& job) {
  const DrawingFormat format = output_format(arguments);
  const Mirrored mirrored = arguments.has("--flip") ? Mirrored::same : Mirrored::differs;
  const std::string line = fmt::format("explode holes={}{}", arguments.has("--holes"),
                                       optional_key("spacing", arguments.positive("--spacing")));
  const DrawingObject exploded = through(line, read_closed(arguments, 0, job), job);
  const Drawing& drawing = *exploded.drawing;
  const std::vector<Shape> shapes = equal_shapes(drawing, mirrored);
  const Description bill = describe_shapes(drawing, shapes);
  const std::string output = arguments.text("--output").value_or("");
  if (!is_numbered(output)) {
    deliver(exploded_text(drawing, shapes, bill, format), bill.json, arguments);
    if (to_file(arguments) && !arguments.has("--json")) print(bill.text);
    return;
  }
  for (int number = 0; const Face& part : drawing.parts()) {
    const Face alone = moved(part, {.shift = -box_of(part.outer).least});
    write_file(numbered(output, ++number),
               drawing_text(drawing_of({&alone, 1}, drawing, job), format));
  }
  show(bill, arguments);
}

void run_toolpath(const Arguments& arguments, Job& job) {
  const std::string line = "toolpath" + optional_key("kerf", not_negative(arguments, "--kerf")) +
                           optional_key("lead", not_negative(arguments, "--lead-in"));
  Machining machining;
  machining.cutter = arguments.choice("--machine", cutter_names).value_or(machining.cutter);
  machining.feed = arguments.positive("--feed");
  machining.power = arguments.positive("--power").value_or(machining.power);
  const DrawingObject paths = through(line, read_input(arguments, 0, job), job);
  const std::vector<Pass>& passes = *paths.passes;
  double length = 0;
  for (const Pass& pass : passes) length += length_of(pass.path);
  const Json report{{"cuts", passes.size()},
                    {"holes", std::ranges::count_if(passes, &Pass::hole)},
                    {"cut_length", length}};
  const bool pictured =
      arguments.has("--format") || drawing_format_of(arguments.text("--output").value_or(""));
  deliver(pictured ? drawing_text(*paths.drawing, output_format(arguments))
                   : gcode_text(passes, machining),
          report, arguments);
}

std::vector<Option> reading(std::vector<Option> options) {
  options.insert(
      options.end(),
      {{"--json", "", "Print a report as one JSON object, and nothing else"},
       {"--layers", "A,B", "Read only these layers of a DXF file"},
       {"--units", listed(length_units, "|"), "A DXF file's unit, in place of what it says"},
       {"--tolerance", "MM", "Join ends that lie this near (default 0.001)"},
       {"--close-gaps", "MM", "Bridge gaps up to this wide"},
       {"--object", "NAME", "Which object of a document (default: its result)"}});
  return options;
}

std::vector<Option> writing(std::vector<Option> options) {
  options.insert(options.end(),
                 {{"-o,--output", "FILE", "Write here, and not to standard output"},
                  {"--format", listed(drawing_formats, "|"), "By default, as the extension says"}});
  return reading(std::move(options));
}

}  // namespace

Verb loops_verb() {
  Verb verb{"loops", "Filters for 2D drawings, which compose in pipes", "", 0, 0, {}};
  verb.filters = {
      {"extract", "Find the loops of a DXF file, and report its faults", "[FILE]", 0, 1,
       writing({}), run_extract},
      {"offset", "Grow or shrink the parts or their holes", "[FILE]", 0, 1,
       writing({{"--inward", "MM", "Shrink by this much"},
                {"--outward", "MM", "Grow by this much"},
                {"--of", listed(offset_names, "|"),
                 "The parts (default), their holes in place, or the holes alone as punches"}}),
       run_offset},
      {"boolean", "The union, intersection, difference or xor of drawings", "OPERATION [A] B...", 2,
       1000, writing({}), run_combine},
      {"contains", "What lies inside what, or whether A holds a point or B's parts", "[A] [B]", 0,
       2, reading({{"--point", "X,Y", "Name the face that holds this point"}}), run_contains},
      {"measure", "Perimeter, area, centroid and second moments", "[FILE]", 0, 1, reading({}),
       run_measure},
      {"explode", "Lay the parts out apart and count equal ones; -o part%02d.dxf gives a file each",
       "[FILE]", 0, 1,
       writing({{"--spacing", "MM", "Between parts (default: to suit their size)"},
                {"--holes", "", "Take the holes for parts too, as the inserts of a die are"},
                {"--flip", "", "Count a part and its mirror image as equal"}}),
       run_explode},
      {"toolpath", "G-code that cuts the parts, holes first; or its paths as a drawing", "[FILE]",
       0, 1,
       writing({{"--machine", listed(cutter_names, "|"), "A laser (default) or a wire"},
                {"--kerf", "MM", "The width of the cut (default 0.2)"},
                {"--lead-in", "MM", "How far from the path to start (default 2)"},
                {"--feed", "MM/MIN", "By default 1000 for a laser and 3 for a wire"},
                {"--power", "S", "A laser's S word (default 1000)"}}),
       run_toolpath}};
  return verb;
}

}  // namespace octavo::cli
