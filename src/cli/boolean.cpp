#include <fmt/format.h>
#include <fmt/ranges.h>

#include "cli/description.h"
#include "cli/reading.h"
#include "cli/subject.h"
#include "document/open_document.h"
#include "document/save_document.h"
#include "document/save_object.h"
#include "formats/input_files.h"
#include "formats/voxels/save_voxels.h"
#include "io/output_file.h"

namespace octavo::cli {
namespace {

constexpr std::array operations{"union", "intersection", "difference", "merge", "split", "join"};

std::string boolean_keys(const Arguments& arguments) {
  std::string keys;
  if (const auto medium = arguments.text("--as")) {
    if (medium != "polygons" && medium != "voxels")
      throw UsageError("--as: give polygons or voxels");
    keys += " as=" + *medium;
  } else if (arguments.has("--depth")) {
    keys += " as=voxels";
  }
  if (const auto depth = depth_option(arguments)) keys += fmt::format(" depth={}", *depth);
  if (const auto faces = arguments.whole_number("--scan-faces", 4, 1'000'000'000))
    keys += fmt::format(" faces={}", *faces);
  if (arguments.has("--contacts")) keys += " contacts=yes";
  return keys;
}

Subject combined_files(const Arguments& arguments, Job& job) {
  const std::string& operation = arguments.files[0];
  if (std::ranges::count(operations, operation) == 0) {
    throw UsageError("'{}' is not one of {}", operation, fmt::join(operations, ", "));
  }
  const std::string keys = boolean_keys(arguments);
  checked_values(command_named(operation),
                 parse_statement(fmt::format("c = {} a b{}", operation, keys)));
  Subject subject{Document(), "result"};
  std::string names;
  for (std::size_t i = 1; i < arguments.files.size(); ++i) {
    const Path file = arguments.files[i];
    const ReadOptions options = is_document(file) ? ReadOptions() : read_options(arguments);
    subject.document.run(fmt::format("operand{} = {}", i, open_command(file, options)), job);
    names += fmt::format(" operand{}", i);
  }
  subject.document.run(fmt::format("result = {}{}{}", operation, names, keys), job);
  return subject;
}

double read_ms_of(const Object& object) {
  if (const auto* body = std::get_if<BodyObject>(&object)) return body->read_ms + body->build_ms;
  return voxels_in(object)->read_ms + voxels_in(object)->build_ms;
}

void check_output_format(const Path& output) {
  if (is_body_output(output) || is_voxel_output(output) || extension_of(output) == ".octavo")
    return;
  throw UsageError(
      "{}: the extension names no format for a body or voxels; use .stl, .obj, .loct or .octavo, "
      "for example",
      output.string());
}

void write_result(const Path& output, const Subject& subject, Job& job) {
  for (const Path& input : subject.document.inputs()) check_not_input(output, input);
  if (extension_of(output) == ".octavo") return save_document(subject.document, output);
  save_object(output, subject.named(), job);
}

void run_boolean(const Arguments& arguments, Job& job) {
  const std::optional<std::string> output = arguments.text("--output");
  if (output) {
    check_output_format(*output);
    for (const std::string& file : std::span(arguments.files).subspan(1))
      check_not_input(*output, file);
  }
  const Subject subject = combined_files(arguments, job);
  Description report = describe_object(subject.object(), job);
  Json& timing = report.json["timing_ms"];
  timing["boolean"] = timing["build"];
  double read_ms = 0;
  for (const NamedObject& named : subject.document.objects()) {
    if (named.name != subject.name) read_ms += read_ms_of(named.object);
  }
  timing["read"] = read_ms;
  if (output && is_empty(subject.object()) && extension_of(*output) != ".octavo") {
    job.warn(fmt::format("the result is empty, so {} holds nothing", *output));
  }
  if (output) write_result(*output, subject, job);
  if (arguments.has("--json")) return print_json(report.json);
  print(report.text);
}

}  // namespace

Verb boolean_verb() {
  const std::vector<Option> options{
      {"-o,--output", "FILE", "Save the result, by the extension"},
      {"--json", "", "Print one JSON object"},
      {"--contacts", "", "Let solids that only touch intersect in what they share"},
      {"--as", "polygons|voxels", "How to combine them (default: voxels if any operand is)"},
      {"--scan-faces", "N", "The faces of a scan's surface, as polygons (default 50000)"},
  };
  return {"boolean",
          "Combine bodies or scans: union, intersection, difference, merge, split or join",
          "OPERATION A B...",
          3,
          1000,
          with_reading_options(options),
          run_boolean,
          {},
          {operations.begin(), operations.end()}};
}

}  // namespace octavo::cli
