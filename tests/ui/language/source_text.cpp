#include "ui/language/source_text.h"

#include <algorithm>
#include <cctype>

#include "core/text.h"
#include "support/files.h"
#include "ui/language/catalogue.h"

namespace octavo::test {
namespace {

struct Literal {
  std::string text;
  /// The code before it in its statement, without the text of other literals.
  std::string lead;
};

/// Takes a quoted text off the front of the code, and returns it without its escapes.
std::string take_quoted(std::string_view& code) {
  std::string text;
  std::size_t i = 1;
  for (; code.at(i) != code[0]; ++i) {
    const bool escaped = code[i] == '\\';
    if (escaped) ++i;
    text += escaped && code[i] == 'n' ? '\n' : code[i];
  }
  code.remove_prefix(i + 1);
  return text;
}

std::vector<Literal> literals_of(std::string_view code) {
  std::vector<Literal> literals;
  std::string lead;
  const auto skip_past = [&](std::string_view end) {
    code.remove_prefix(code.find(end) + end.size());
  };
  for (const char* const start = code.data(); !code.empty();) {
    const bool in_number = code.data() > start && std::isxdigit(*(code.data() - 1)) != 0;
    if (code.starts_with("//") || code.starts_with("#include")) {
      skip_past("\n");
    } else if (code.starts_with("R\"(")) {
      skip_past(")\"");
    } else if (code[0] == '\'' && !in_number) {
      take_quoted(code);
    } else if (code[0] == '"') {
      if (!lead.ends_with('"')) literals.push_back({"", lead});
      literals.back().text += take_quoted(code);
      lead += '"';
    } else {
      if (code[0] > ' ') lead += code[0];
      if (code[0] == ';') lead.clear();
      code.remove_prefix(1);
    }
  }
  return literals;
}

bool is_within(const Literal& literal, std::initializer_list<const char*> calls) {
  return std::ranges::any_of(calls, [&](const char* call) {
    const std::size_t start = literal.lead.rfind(call);
    if (start == std::string::npos) return false;
    int depth = 1;
    for (const char sign : literal.lead.substr(start + std::string_view(call).size()))
      if (depth > 0) depth += sign == '(' ? 1 : sign == ')' ? -1 : 0;
    return depth > 0;
  });
}

bool is_message(const Literal& literal) {
  if (literal.lead.ends_with("begin(")) return true;
  return is_within(literal, {"Error(", "warn(", "fail("}) && words(literal.text).size() > 1 &&
         trimmed(literal.text) == literal.text;
}

bool is_shown(const Literal& literal) {
  const auto& [text, lead] = literal;
  if (is_within(literal, {"tr("})) return true;
  const bool names_a_widget = lead.ends_with("describe(") || lead.ends_with("sense(") ||
                              lead.ends_with("show(") || lead.ends_with("BeginChild(") ||
                              is_within(literal, {"pane(", "GetID("}) ||
                              lead.find("widgets[") != std::string::npos;
  const bool is_a_command = text.find('=') != std::string::npos || trimmed(text) != text;
  const bool is_for_a_library = is_within(literal, {"add_font(", "merge_hangul(", "_Init("});
  if (names_a_widget || is_a_command || is_for_a_library) return false;
  return (text[0] >= 'A' && text[0] <= 'Z') || words(text).size() > 1;
}

}  // namespace

bool has_words(std::string_view text) {
  std::string letters;
  for (const std::string_view piece : ui::pieces_round_fields(text)) {
    for (const char letter : piece)
      letters += letter > 0 && std::isalpha(letter) != 0 ? letter : ' ';
    letters += ' ';
  }
  const auto is_word = [](std::string_view run) {
    return run.size() > 1 && run[1] >= 'a' && run != "mm" && run != "ms" && run != "ml";
  };
  return std::ranges::any_of(words(letters), is_word);
}

SourceText scan_source() {
  SourceText found;
  const Path root = Path(OCTAVO_SOURCE_DIR) / "src";
  for (const auto& file : std::filesystem::recursive_directory_iterator(root)) {
    const Path& path = file.path();
    const std::string module = *path.lexically_relative(root).begin();
    if (path.extension() != ".cpp" && path.extension() != ".h") continue;
    if (module == "cli" || module == "api") continue;
    for (const Literal& literal : literals_of(contents_of(path))) {
      found.all.insert(literal.text);
      if (!has_words(literal.text)) continue;
      if (is_message(literal)) {
        found.messages.insert(literal.text);
      } else if (module == "ui" && is_shown(literal)) {
        found.window.insert(literal.text);
      }
    }
  }
  return found;
}

}  // namespace octavo::test
