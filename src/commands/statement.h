// The syntax of one line: NAME = COMMAND OBJECT... key=value... # comment
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/geometry.h"
#include "core/suggestion.h"

namespace octavo {

/// The two steps that are not commands, since they change only what names stand for:
/// `NEW = rename OLD` and `delete NAME`.
inline constexpr std::string_view rename_word = "rename";
inline constexpr std::string_view delete_word = "delete";

/// `let NAME = EXPRESSION` names a number, and no object. It has that as its one setting.
inline constexpr std::string_view let_word = "let";

struct Statement {
  struct Setting {
    std::string key;
    std::string value;
  };
  /// Text in double quotes, in which \" and \\ stand for " and \.
  struct Quoted {
    std::string text;
    std::size_t begin = 0;  ///< where it lies in the line, with its quotes
    std::size_t end = 0;
  };

  std::string name;
  std::string command;
  std::vector<std::string> operands;
  std::optional<Quoted> path;
  std::vector<Setting> settings;

  [[nodiscard]] bool is_renaming() const { return command == rename_word; }
  [[nodiscard]] bool is_deletion() const { return command == delete_word; }
  [[nodiscard]] bool is_definition() const { return name.empty() && command == let_word; }
  [[nodiscard]] bool is_command() const {
    return !is_renaming() && !is_deletion() && !is_definition();
  }
};

/// The line without its comment and the white space round it.
std::string_view without_comment(std::string_view line);

bool is_name(std::string_view word);
/// The name that is most like any text. The prefix serves where that has no letter to begin with.
std::string name_from(std::string_view text, std::string_view prefix);

/// Whether it begins with `let NAME`.
bool is_definition(std::string_view line);

/// Throws UsageError.
Statement parse_statement(std::string_view line);

/// Values as a line spells them. Each reads back exactly, unless `digits` asks for fewer
/// significant ones, as suits a value that came from the mouse.
std::string spelled(double number, int digits = 0);
std::string spelled(const glm::dvec3& vector, int digits = 0);
std::string spelled(std::span<const glm::dvec3> points, int digits = 0);
std::string spelled(const Statement& statement);
std::string quoted_text(std::string_view text);

}  // namespace octavo
