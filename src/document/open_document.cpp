#include "document/open_document.h"

#include "commands/paths.h"
#include "core/text.h"
#include "core/values.h"
#include "document/releaser.h"
#include "document/scene_lines.h"
#include "io/text_file.h"

namespace octavo {
namespace {

int checked_version(std::string_view text) {
  const int version = parse_whole_number(text, 1, 1'000'000);
  if (version <= document_version) return version;
  throw Error("the document is of version {}, and this program reads up to {}; get a newer Octavo",
              version, document_version);
}

void enter_document(const Path& path, Surroundings& surroundings) {
  for (const Path& outer : surroundings.chain) {
    std::error_code error;
    if (std::filesystem::equivalent(outer, path, error)) {
      throw Error("the document opens itself; remove that line");
    }
  }
  surroundings.chain.push_back(path);
  Nesting& nesting = *surroundings.nesting;
  nesting = {nesting.opened + 1, std::max(nesting.deepest, surroundings.chain.size())};
  check_nesting(nesting);
}

std::string read_document_text(const Path& path) {
  const std::string bytes = read_all(*open_file(path), max_document_bytes + 1);
  if (bytes.size() > max_document_bytes) {
    throw Error("it is larger than a document may be, which is {}", byte_size(max_document_bytes));
  }
  return plain_document_text(bytes);
}

/// Those of the scene that stand for nothing are passed over.
void warn_of_unknown_names(const Document& document, Job& job) {
  const Scene& scene = *document.scene;
  std::set<std::string> names = scene.hidden;
  names.insert({scene.focus, scene.background.value_or(""), scene.camera_path.carrier});
  for (const auto& entry : scene.contrasts) names.insert(entry.first);
  for (const std::string& name : names) {
    if (!name.empty() && !document.has(name))
      job.warn(fmt::format("the scene names '{}', but there is no such object", printable(name)));
  }
}

/// The line itself, unless it names a number that has been given another value.
std::string overridden(std::string_view line, const Overrides& overrides) {
  if (!is_definition(line)) return std::string(line);
  const auto given = overrides.find(parse_statement(line).settings[0].key);
  return given != overrides.end() ? fmt::format("{} {} = {}", let_word, given->first, given->second)
                                  : std::string(line);
}

void check_overrides(const Overrides& overrides, const Numbers& numbers) {
  std::vector<std::string_view> names;
  for (const auto& number : numbers) names.push_back(number.first);
  for (const auto& [name, value] : overrides) {
    if (!numbers.contains(name))
      throw Error("it has no number '{}' to set; {}", printable(name),
                  names.empty() ? "it has no 'let' line" : suggestion(name, names));
  }
}

/// Leaves `number` at the line that fails. A tolerance that is already set outranks the text's.
void run_lines(std::string_view text, const Purpose& purpose, Document& document, int& number,
               Job& job) {
  std::vector<std::string_view> lines;
  for (Lines reader(text); const std::optional<std::string_view> line = reader.next();)
    lines.push_back(*line);
  std::optional<Releaser> releaser;
  if (!purpose.recent) releaser.emplace(lines, purpose.wanted);
  const bool keeps_tolerance = document.tolerance().has_value();
  for (const std::string_view line : lines) {
    ++number;
    const bool in_header = document.entries().empty();
    if (without_comment(line).empty()) {
      document.add_remark(line);
    } else if (const auto version = version_in(line); version && in_header) {
      document.set_segments(checked_version(*version) > 1 ? Segments::fitted : Segments::fixed);
    } else if (without_comment(line) == fixed_segments_line && in_header) {
      document.set_segments(Segments::fixed);
    } else if (const auto tolerance = tolerance_in(line)) {
      if (!in_header) throw Error("the tolerance must come before the first command; move it up");
      const std::optional<double> own = parse_tolerance(*tolerance);
      if (!keeps_tolerance) document.set_tolerance(own, job);
    } else if (is_scene_line(line)) {
      read_scene_line(line, document.scene ? *document.scene : document.scene.emplace());
    } else {
      document.run(overridden(line, purpose.numbers), job);
      if (releaser) releaser->after(number - 1, document);
    }
  }
  number = 0;
  if (document.entries().empty())
    throw Error("the document is empty; add a line such as: head = phantom");
  check_overrides(purpose.numbers, document.numbers());
  if (document.scene) warn_of_unknown_names(document, job);
}

}  // namespace

Document new_document() {
  Document document({.keep = KeepScan::or_paged}, std::make_shared<RecentResults>());
  document.set_segments(Segments::fitted);
  return document;
}

std::string plain_document_text(std::string_view bytes) {
  std::string text = decoded_text(bytes);
  if (text.find('\0') != std::string::npos) throw Error("it is not text, so it is not a document");
  // Editors and web pages put no-break spaces where blanks were typed. A path may mean its own.
  bool in_quotes = false;
  std::string plain;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '"' || text[i] == '\n') in_quotes = text[i] == '"' && !in_quotes;
    const bool is_blank = !in_quotes && text.compare(i, 2, "\xC2\xA0") == 0;
    plain += is_blank ? ' ' : text[i];
    if (is_blank) ++i;
  }
  return plain;
}

void check_nesting(const Nesting& nesting) {
  if (nesting.deepest <= max_document_depth && nesting.opened <= max_nested_documents) return;
  throw Error("documents are nested beyond the limit of {} deep or {} in all; join some",
              max_document_depth, max_nested_documents);
}

std::optional<std::string_view> tolerance_in(std::string_view line) {
  const std::vector<std::string_view> parts = words(without_comment(line));
  if (parts.size() != 2 || parts[0] != "tolerance" || parts[1].starts_with('='))
    return std::nullopt;
  return parts[1];
}

std::optional<double> parse_tolerance(std::string_view text) {
  return text == "auto" ? std::nullopt : std::optional(parse_positive(text));
}

Document read_document(const Path& path, const Surroundings& outer, std::optional<double> tolerance,
                       Job& job, const Purpose& purpose) {
  Nesting nesting;
  Surroundings inner = outer;
  inner.folder = folder_of_document(path);
  if (inner.keep == KeepScan::no)
    inner.keep = KeepScan::or_paged;  // a later line may need the scan
  if (inner.nesting == nullptr) inner.nesting = &nesting;
  int line = 0;
  try {
    enter_document(path, inner);
    Document document(inner, purpose.recent);
    document.set_tolerance(tolerance, job);
    run_lines(read_document_text(path), purpose, document, line, job);
    inner.nesting = nullptr;
    inner.chain.clear();
    document.set_surroundings(inner);
    return document;
  } catch (const Error& error) {
    if (line == 0) throw Error("{}: {}", path.string(), error.what());
    throw Error("{}: line {}: {}", path.string(), line, error.what());
  }
}

const NamedObject& chosen_object(const Document& document, const std::optional<std::string>& name) {
  if (name) return document.at(*name);
  if (const NamedObject* result = document.result()) return *result;
  throw Error("the document has no objects left; remove a line that deletes one");
}

Object open_nested(const Call& call, const Path& path) {
  const std::optional<std::string> name = call.find<std::string>("object");
  if (call.values.size() >
      call.values.count("object") + call.values.count("depth") + call.values.count("tolerance")) {
    throw UsageError(
        "a document is opened with no key but object=, depth= and tolerance=; put others on its "
        "lines");
  }
  const Document document = read_document(path, call.surroundings, call.find<double>("tolerance"),
                                          call.job, {.wanted = name.value_or("")});
  call.inputs.merge(document.inputs());
  Object object = document.current(chosen_object(document, name).name).object;
  // Names mean nothing outside their own document.
  change_movement(object, [](Movement movement) {
    if (movement.carrier) movement.carrier->name.clear();
    return movement;
  });
  if (auto* clearance = std::get_if<Clearance>(&object)) {
    for (auto& party : clearance->parties)
      party = std::make_shared<const NamedObject>(NamedObject{"", party->object});
  }
  return object;
}

Document open_document(const Path& path, const ReadOptions& options, KeepScan keep, Job& job,
                       const Purpose& purpose) {
  const Surroundings surroundings{.keep = keep};
  if (is_document(path)) {
    ReadOptions only_tolerance;
    only_tolerance.tolerance = options.tolerance;
    if (open_command(path, options) != open_command(path, only_tolerance)) {
      job.warn("reading options do not apply to a document; put them on its 'open' lines");
    }
    Purpose with_numbers = purpose;
    with_numbers.numbers = options.numbers;
    return read_document(path, surroundings, options.tolerance, job, with_numbers);
  }
  if (!options.numbers.empty())
    throw UsageError("{}: only a document has numbers to set", path.string());
  Document document(surroundings, purpose.recent);
  if (purpose.recent) document.set_segments(Segments::fitted);
  document.run(fmt::format("{} = {}", purpose.name.empty() ? name_for(path) : purpose.name,
                           open_command(path, options)),
               job);
  return document;
}

}  // namespace octavo
