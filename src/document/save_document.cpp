#include "document/save_document.h"

#include "commands/paths.h"
#include "core/text.h"
#include "document/limits.h"
#include "document/open_document.h"
#include "document/scene_lines.h"
#include "formats/input_files.h"
#include "io/output_file.h"

namespace octavo {
namespace {

std::string text_of(const Document& document,
                    const std::function<std::string(const Step&)>& line_of) {
  int version = document.scene || document.entries().size() > max_version_1_steps ? 2 : 1;
  std::string body;
  if (document.tolerance()) body += fmt::format("tolerance {}\n", spelled(*document.tolerance()));
  for (const auto& [remarks, step] : document.entries()) {
    body += remarks + line_of(*step) + '\n';
    version = std::max(version, step->version());
  }
  body += document.remarks() + (document.scene ? scene_lines(document) : "");
  const auto whole = [&](int number) {
    const bool says_segments = number > 1 && document.segments() == Segments::fixed;
    return fmt::format("octavo {}\n{}{}", number,
                       says_segments ? fmt::format("{}\n", fixed_segments_line) : "", body);
  };
  return whole(whole(1).size() > max_version_1_bytes ? std::max(version, 2) : version);
}

void check_saved_nesting(const Document& document) {
  Nesting all{1, 1};
  for (const Document::Entry& entry : document.entries()) {
    all.opened += entry.step->nesting.opened;
    all.deepest = std::max(all.deepest, 1 + entry.step->nesting.deepest);
  }
  check_nesting(all);
}

void check_readable(const Document& document, const std::string& text) {
  if (document.entries().empty())
    throw Error("the document has no steps to save; make or open something first");
  if (text.size() > max_document_bytes) {
    throw Error("it would be larger than a document may be, which is {}; delete some steps",
                byte_size(max_document_bytes));
  }
  if (plain_document_text(text) != text)
    throw Error(
        "a name or a comment holds a no-break space, which would not read back; replace it");
  check_saved_nesting(document);
}

}  // namespace

std::string text_of(const Document& document) {
  return text_of(document, [](const Step& step) { return step.recipe.line; });
}

void save_document(const Document& document, const Path& path) {
  for (const Path& input : document.inputs()) check_not_input(path, input);
  const auto with_rebased_path = [&](const Step& step) {
    if (!step.statement.path) return step.recipe.line;
    const auto& [given, begin, end] = *step.statement.path;
    const Path moved = rebased(given, document.surroundings().folder, folder_of_document(path));
    std::string line =
        std::string(step.recipe.line).replace(begin, end - begin, quoted_text(moved.native()));
    parse_statement(line);  // a folder's name may hold a line break
    return line;
  };
  std::string text;
  try {
    text = text_of(document, with_rebased_path);
    check_readable(document, text);
  } catch (const Error& error) {
    throw Error("{}: {}", path.string(), error.what());
  }
  write_file(path, text);
}

}  // namespace octavo
