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
};

/// The line without its comment and the white space round it.
std::string_view without_comment(std::string_view line);

/// Throws UsageError.
Statement parse_statement(std::string_view line);

/// Values as a line spells them. Each reads back exactly, unless `digits` asks for fewer
/// significant ones, as suits a value that came from the mouse.
std::string spelled(double number, int digits = 0);
std::string spelled(const glm::dvec3& vector, int digits = 0);
std::string quoted_text(std::string_view text);

}  // namespace octavo
