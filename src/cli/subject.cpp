#include "cli/subject.h"

#include "bridge/voxelise.h"
#include "cli/reading.h"
#include "commands/openable.h"
#include "core/text.h"
#include "core/values.h"
#include "document/open_document.h"
#include "scene/drawables.h"
#include "scene/overview.h"
#include "scene/segments.h"

namespace octavo::cli {
namespace {

/// An option that stands for the command of the same name. Its numbers fill the command's keys,
/// three to each.
struct Tool {
  std::string_view command;
  std::string_view form;
  std::string_view help;

  [[nodiscard]] std::string option() const { return fmt::format("--{}", command); }
};

/// In the order in which they are applied: a cut may free the part that is then chosen.
constexpr std::array<Tool, 5> tools{{
    {"crop", "X0,Y0,Z0,X1,Y1,Z1", "Keep what lies in this box, in mm"},
    {"clip", "NX,NY,NZ,X,Y,Z", "Cut away the side that the normal points to, through X,Y,Z"},
    {"remove", "X,Y,Z", "Remove the connected part at this point"},
    {"keep", "X,Y,Z", "Keep only the connected part at this point"},
    {"largest", "", "Keep only the largest connected part"},
}};

std::string keys_of(const Tool& tool, std::string_view text) {
  if (tool.form.empty()) return "";
  const std::vector<double> numbers = parse_numbers(text, tool.form);
  std::string keys;
  std::size_t i = 0;
  for (const Parameter& parameter : command_named(tool.command).parameters) {
    const std::string value = spelled({numbers[i], numbers[i + 1], numbers[i + 2]});
    parse_value(parameter, value);
    keys += fmt::format(" {}={}", parameter.key, value);
    i += 3;
  }
  return keys;
}

std::string voxelising_keys(const Arguments& arguments) {
  std::string keys;
  if (const std::optional<int> depth = depth_option(arguments))
    keys += fmt::format(" depth={}", *depth);
  if (arguments.choice("--fill", fill_names)) keys += " fill=" + *arguments.text("--fill");
  return keys;
}

std::string chosen_name(const Document& document, const Arguments& arguments, Wanted kind) {
  const std::optional<std::string> name = arguments.text("--object");
  if (!name && kind != Wanted::even_a_measurement && document.shown() != nullptr)
    return document.shown()->name;
  try {
    return chosen_object(document, name).name;
  } catch (const Error& error) {
    throw Error("{}: {}", arguments.files[0], error.what());
  }
}

/// With --scan, the reading options are for the scan, and the file is read as its segments.
Document document_of(const std::string& file, const Arguments& arguments, KeepScan keep, Job& job) {
  const std::optional<std::string> scan = arguments.text("--scan");
  if (!scan || is_document(file))
    return open_document(file, read_options(arguments), keep, job,
                         {.wanted = arguments.text("--object").value_or("")});
  Document document({.keep = KeepScan::or_paged});
  document.run(fmt::format("{} = {}", given_scan, open_command(*scan, read_options(arguments))),
               job);
  document.run(fmt::format("segments = read {} {}", given_scan, quoted_text(file)), job);
  return document;
}

}  // namespace

std::vector<Option> with_subject_options(std::vector<Option> options) {
  options.push_back({"--object", "NAME", "Which object of a document (default: the one it shows)"});
  options.push_back({"--scan", "SCAN", "The scan that the file's segments belong to"});
  options.push_back({"--fill", listed(fill_names, "|"), "How a body is voxelised (default solid)"});
  for (const Tool& tool : tools) {
    options.push_back({tool.option(), std::string(tool.form), std::string(tool.help)});
  }
  return with_reading_options(std::move(options));
}

void Subject::apply(std::string_view command, std::string_view keys, std::string_view source,
                    Job& job) {
  try {
    document.run(fmt::format("{0} = {1} {0}{2}", name, command, keys), job);
  } catch (const UsageError& error) {
    throw UsageError("{}: {}", source, error.what());
  } catch (const Error& error) {
    throw Error("{}: {}", source, error.what());
  }
}

void Subject::refine(std::string_view source, Job& job) {
  if (std::ranges::any_of(voxel_layers(object()), is_overview)) apply("refine", "", source, job);
}

void Subject::convert(Wanted kind, std::string_view source, Job& job) {
  if (kind == Wanted::not_a_drawing && std::holds_alternative<DrawingObject>(object()))
    apply("faces", "", source, job);
  if (kind == Wanted::voxels && is_body_or_drawing(object())) apply("voxelise", "", source, job);
}

std::vector<NamedObject> Subject::segment_objects(const Arguments& arguments) const {
  if (voxel_layers(object()).empty()) {
    throw Error("{}: '{}' is a {}, and has no segments; choose another with --object",
                arguments.files[0], name, kind_of(object()));
  }
  std::vector<NamedObject> objects;
  if (document.scene && !arguments.has("--object"))
    objects = shown_segments(document.objects_in_scene(), *document.scene);
  if (objects.empty()) objects = {named()};
  const std::optional<std::string> list = arguments.text("--segments");
  if (!list) return objects;
  const std::vector<VoxelObject> all = segments_in(objects);
  std::vector<std::string_view> titles(all.size());
  std::ranges::transform(all, titles.begin(), &VoxelObject::title);
  objects.clear();
  // A name may hold a comma itself.
  for (const std::string_view word : std::ranges::count(titles, *list) > 0
                                         ? std::vector<std::string_view>{*list}
                                         : split(*list, ',')) {
    auto found = std::ranges::find(all, word, &VoxelObject::title);
    if (found == all.end()) found = std::ranges::find(all, parse_number(word), &VoxelObject::label);
    if (found == all.end())
      throw Error("there is no segment '{}'; {}", printable(word), suggestion(word, titles));
    objects.push_back({found->title, *found});
  }
  return objects;
}

std::optional<double> time_option(const Arguments& arguments) {
  return arguments.parsed("--time", [](std::string_view text) {
    const double time = parse_numbers(text, "SECONDS")[0];
    if (time < 0 || time > max_seconds)
      throw UsageError("give from 0 to {} seconds", with_commas(max_seconds));
    return time;
  });
}

Stage stage_of(const Subject& subject, BodyEdges edges, const std::string& file, Job& job) {
  if (!has_shape(subject.object()))
    throw Error("{}: '{}' is a {}, and only voxels and bodies are drawn; choose one with --object",
                file, subject.name, kind_of(subject.object()));
  if (is_empty(subject.object()))
    throw Error("{}: the {} is empty, so there is nothing to draw", file,
                is_body_or_drawing(subject.object()) ? "body" : "selection");
  job.begin("Preparing to draw");
  Stage stage;
  Drawables().add(subject.document.current(subject.name), edges, stage);
  return stage;
}

Subject open_subject(const Arguments& arguments, KeepScan keep, Job& job, Wanted kind) {
  // A mistyped option should not wait for a scan to be read.
  std::vector<std::pair<Tool, std::string>> wanted;
  for (const Tool& tool : tools) {
    const auto parse = [&](std::string_view text) { return keys_of(tool, text); };
    if (const auto keys = arguments.parsed(tool.option(), parse)) wanted.emplace_back(tool, *keys);
  }
  const std::string voxel_keys = voxelising_keys(arguments);
  const std::string& file = arguments.files[0];
  Subject subject{document_of(file, arguments, keep, job), ""};
  subject.name = chosen_name(subject.document, arguments, kind);
  if (arguments.has("--scan") && is_document(file)) {
    const std::string scan = open_command(std::filesystem::absolute(*arguments.text("--scan")), {});
    subject.document.run(fmt::format("{} = {}", given_scan, scan), job);
  }
  if (!is_body_or_drawing(subject.object())) {
    if (!voxel_keys.empty())
      job.warn("--depth and --fill apply only to bodies, and were passed over");
  } else if (!voxel_keys.empty() || !wanted.empty()) {
    subject.apply("voxelise", voxel_keys, file, job);
  }
  subject.convert(kind, file, job);
  for (const auto& [tool, keys] : wanted) {
    subject.apply(tool.command, keys, fmt::format("{}: {}", file, tool.option()), job);
  }
  return subject;
}

}  // namespace octavo::cli
