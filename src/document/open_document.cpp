#include "document/open_document.h"

#include "commands/paths.h"
#include "core/text.h"
#include "core/values.h"
#include "io/text_file.h"

namespace octavo {
namespace {

void check_version(std::string_view text) {
  const int version = parse_whole_number(text, 1, 1'000'000);
  if (version <= document_version) return;
  throw Error("the document is of version {}, and this program reads up to {}; get a newer Octavo",
              version, document_version);
}

void check_nesting(const Path& path, const Surroundings& surroundings) {
  for (const Path& outer : surroundings.chain) {
    std::error_code error;
    if (std::filesystem::equivalent(outer, path, error)) {
      throw Error("the document opens itself; remove that line");
    }
  }
  if (surroundings.chain.size() >= max_document_depth ||
      ++*surroundings.opened > max_nested_documents) {
    throw Error("documents are nested beyond the limit of {} deep or {} in all; join some",
                max_document_depth, max_nested_documents);
  }
}

std::string text_of(const Path& path) {
  const std::string bytes = open_file(path)->read_text(max_document_bytes + 1);
  if (bytes.size() > max_document_bytes) {
    throw Error("it is larger than a document may be, which is {}", byte_size(max_document_bytes));
  }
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

/// Leaves `number` at the line that fails. A tolerance that is already set outranks the text's.
void run_lines(std::string_view text, Document& document, int& number, Job& job) {
  Lines lines(text);
  int count = 0;
  const bool keeps_tolerance = document.tolerance().has_value();
  while (const std::optional<std::string_view> line = lines.next()) {
    number = lines.number();
    if (without_comment(*line).empty()) {
      document.add_remark(*line);
    } else if (const auto version = version_in(*line); version && count == 0) {
      check_version(*version);
    } else if (const auto tolerance = tolerance_in(*line)) {
      if (count > 0) throw Error("the tolerance must come before the first command; move it up");
      const std::optional<double> own = parse_tolerance(*tolerance);
      if (!keeps_tolerance) document.set_tolerance(own, job);
    } else if (++count > max_document_commands) {
      throw Error("a document may have {} commands; split it", with_commas(max_document_commands));
    } else {
      document.run(*line, job);
    }
  }
  number = 0;
  if (count == 0) throw Error("the document is empty; add a line such as: head = phantom");
}

}  // namespace

Document read_document(const Path& path, const Surroundings& outer, std::optional<double> tolerance,
                       Job& job) {
  int opened = 0;
  Surroundings inner = outer;
  inner.folder = folder_of_document(path);
  if (inner.keep == KeepScan::no) inner.keep = KeepScan::yes;  // a later line may need the scan
  if (inner.opened == nullptr) inner.opened = &opened;
  int line = 0;
  try {
    check_nesting(path, inner);
    inner.chain.push_back(path);
    Document document(inner);
    document.set_tolerance(tolerance, job);
    run_lines(text_of(path), document, line, job);
    inner.opened = nullptr;
    inner.chain.clear();
    document.set_surroundings(inner);
    return document;
  } catch (const Error& error) {
    if (line == 0) throw Error("{}: {}", path.string(), error.what());
    throw Error("{}: line {}: {}", path.string(), line, error.what());
  }
}

Object open_nested(const Call& call, const Path& path) {
  const std::optional<std::string> name = call.find<std::string>("object");
  if (call.values.size() >
      call.values.count("object") + call.values.count("depth") + call.values.count("tolerance")) {
    throw UsageError(
        "a document is opened with no key but object=, depth= and tolerance=; put others on its "
        "lines");
  }
  const Document document =
      read_document(path, call.surroundings, call.find<double>("tolerance"), call.job);
  call.inputs.merge(document.inputs());
  return name ? document.at(*name).object : document.result()->object;
}

Document open_document(const Path& path, const ReadOptions& options, KeepScan keep, Job& job) {
  const Surroundings surroundings{.keep = keep, .scan_budget = options.scan_budget};
  if (is_document(path)) {
    ReadOptions only_tolerance;
    only_tolerance.tolerance = options.tolerance;
    if (open_command(path, options) != open_command(path, only_tolerance)) {
      job.warn("reading options do not apply to a document; put them on its 'open' lines");
    }
    return read_document(path, surroundings, options.tolerance, job);
  }
  Document document(surroundings);
  document.run(std::string(name_for(path)) + " = " + open_command(path, options), job);
  return document;
}

}  // namespace octavo
