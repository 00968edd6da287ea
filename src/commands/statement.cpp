#include "commands/statement.h"

#include <fmt/format.h>

#include <algorithm>

#include <utility>

#include "core/error.h"
#include "core/text.h"
#include "io/text_file.h"

namespace octavo {
namespace {

constexpr std::size_t max_name_length = 64;

bool may_begin_name(unsigned char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || c >= 0x80;
}

bool may_be_in_name(char c) {
  return may_begin_name(c) || (c >= '0' && c <= '9') || c == '-';
}

class Scanner {
 public:
  explicit Scanner(std::string_view line) : line_(line) {}

  /// The next character after any blanks; a line feed at the end or at a comment.
  char peek() {
    while (place_ < line_.size() && (line_[place_] == ' ' || line_[place_] == '\t')) ++place_;
    return place_ == line_.size() || line_[place_] == '#' ? '\n' : line_[place_];
  }

  bool take(char wanted) {
    if (peek() != wanted) return false;
    ++place_;
    return true;
  }

  std::string word() {
    peek();
    const std::size_t begin = place_;
    place_ = std::min(line_.find_first_of(" \t=#\"", begin), line_.size());
    return std::string(line_.substr(begin, place_ - begin));
  }

  /// A word, in which blanks may stand within brackets, and beside a comma or a semicolon.
  std::string value() {
    if (peek() == '"') return quoted().text;
    std::string text = bracketed_word();
    while ((text.ends_with(',') || text.ends_with(';') || peek() == ',' || peek() == ';') &&
           std::string_view("\n=\"").find(peek()) == npos) {
      text += bracketed_word();
    }
    return text;
  }

  Statement::Quoted quoted() {
    Statement::Quoted result{"", place_++};
    for (; place_ < line_.size() && line_[place_] != '"'; ++place_) {
      // Any other backslash is itself, as in a path typed on Windows.
      const std::string_view pair = line_.substr(place_, 2);
      if (pair == R"(\")" || pair == R"(\\)") ++place_;
      result.text += line_[place_];
    }
    if (place_ == line_.size()) throw UsageError("a quotation mark is not closed");
    result.end = ++place_;
    return result;
  }

 private:
  static constexpr std::size_t npos = std::string_view::npos;

  /// A bracket that is not closed before the next key is a letter like any other.
  std::string bracketed_word() {
    std::string text = word();
    const auto open = [](std::string_view part) {
      return std::ranges::count(part, '(') - std::ranges::count(part, ')');
    };
    Scanner ahead = *this;
    for (std::ptrdiff_t depth = open(text); depth > 0;) {
      const std::string more = ahead.word();
      if (more.empty()) return text;
      depth += open(more);
    }
    text += line_.substr(place_, ahead.place_ - place_);
    *this = ahead;
    return text;
  }

  std::string_view line_;
  std::size_t place_ = 0;
};

void read_argument(Scanner& scanner, Statement& statement) {
  if (scanner.peek() == '"') {
    if (statement.path) throw UsageError("a line takes only one path");
    statement.path = scanner.quoted();
    return;
  }
  std::string word = scanner.word();
  if (word.empty()) throw UsageError("an = has no key before it; write key=value");
  if (!scanner.take('=')) return statement.operands.push_back(std::move(word));
  std::string value = scanner.value();
  if (value.empty()) {
    throw UsageError("{}= has no value; note that # begins a comment", printable(word));
  }
  statement.settings.push_back({std::move(word), std::move(value)});
}

Statement parse_definition(std::string_view text) {
  const std::size_t equals = text.find('=');
  if (equals == std::string_view::npos || trimmed(text.substr(equals + 1)).empty())
    throw UsageError("a number has no value; write let NAME = EXPRESSION");
  return {"",
          std::string(let_word),
          {},
          {},
          {{std::string(trimmed(text.substr(0, equals))),
            std::string(trimmed(text.substr(equals + 1)))}}};
}

}  // namespace

bool is_definition(std::string_view line) {
  Scanner scanner(line);
  return scanner.word() == let_word && !scanner.word().empty();
}

std::string_view without_comment(std::string_view line) {
  bool in_quotes = false;
  for (std::size_t i = 0; i < line.size(); ++i) {
    if (line[i] == '#' && !in_quotes) return trimmed(line.substr(0, i));
    if (line[i] == '"') in_quotes = !in_quotes;
    if (line[i] == '\\' && in_quotes) ++i;
  }
  return trimmed(line);
}

bool is_name(std::string_view word) {
  return !word.empty() && word.size() <= max_name_length && may_begin_name(word.front()) &&
         std::ranges::all_of(word, may_be_in_name);
}

std::string name_from(std::string_view text, std::string_view prefix) {
  std::string name;
  for (const char letter : with_plain_spaces(std::string(text))) {
    if (may_be_in_name(letter)) {
      name += letter;
    } else if (!name.empty() && !name.ends_with('_')) {
      name += '_';
    }
  }
  while (name.ends_with('_')) name.pop_back();
  if (name.empty()) return std::string(prefix);
  if (!may_begin_name(name.front())) name = fmt::format("{}_{}", prefix, name);
  // Room is left for a suffix, and no letter of several bytes is cut.
  std::size_t end = std::min(name.size(), max_name_length - 16);
  while (end < name.size() && (name[end] & 0xC0) == 0x80) --end;
  return name.substr(0, end);
}

Statement parse_statement(std::string_view line) {
  if (line.find_first_of(std::string_view("\n\r\0", 3)) != std::string_view::npos) {
    throw UsageError("a command must be one line of text, and a path cannot hold a line break");
  }
  if (is_definition(line)) return parse_definition(without_comment(line).substr(let_word.size()));
  Scanner scanner(line);
  Statement statement;
  statement.name = scanner.word();
  if (scanner.take('=')) statement.command = scanner.word();
  if (statement.name == delete_word && statement.command.empty()) {
    statement.command = std::exchange(statement.name, scanner.word());
    statement.operands = {statement.name};
  }
  if (statement.command.empty()) {
    throw UsageError("'{}' is not a command; write NAME = COMMAND OBJECT... key=value...",
                     printable(trimmed(line)));
  }
  if (!is_name(statement.name)) {
    throw UsageError(
        "'{}' cannot be a name; use a letter, then letters, digits, _ or -, {} at most",
        printable(statement.name), max_name_length);
  }
  while (scanner.peek() != '\n') read_argument(scanner, statement);
  return statement;
}

std::string spelled(double number, int digits) {
  if (number == 0) return "0";
  return digits > 0 ? fmt::format("{:.{}g}", number, digits) : fmt::format("{}", number);
}

std::string spelled(const glm::dvec3& vector, int digits) {
  return fmt::format("{},{},{}", spelled(vector.x, digits), spelled(vector.y, digits),
                     spelled(vector.z, digits));
}

std::string spelled(std::span<const glm::dvec3> points, int digits) {
  std::string text;
  for (const glm::dvec3& point : points) text += (text.empty() ? "" : ";") + spelled(point, digits);
  return text;
}

std::string spelled(const Statement& statement) {
  if (statement.is_definition())
    return fmt::format("{} {} = {}", let_word, statement.settings[0].key,
                       statement.settings[0].value);
  if (statement.is_deletion()) return fmt::format("{} {}", delete_word, statement.name);
  std::string line = fmt::format("{} = {}", statement.name, statement.command);
  if (statement.path) line += ' ' + quoted_text(statement.path->text);
  for (const std::string& operand : statement.operands) line += ' ' + operand;
  for (const auto& [key, value] : statement.settings) {
    const std::string followed = value + " next";
    const bool is_word = !value.empty() && value.find('"') == std::string::npos &&
                         Scanner(followed).value() == value;
    line += fmt::format(" {}={}", key, is_word ? value : quoted_text(value));
  }
  return line;
}

std::string quoted_text(std::string_view text) {
  std::string result = "\"";
  for (const char letter : text) {
    if (letter == '"' || letter == '\\') result += '\\';
    result += letter;
  }
  return result + '"';
}

}  // namespace octavo
