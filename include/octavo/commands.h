// The command table, for programs that offer its commands to their own users.
#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <vector>

#include "octavo/object.h"

namespace octavo::v1 {

struct KeyHelp {
  std::string name;
  /// How its value is written, such as "MM", "X,Y,Z" or "yes/no".
  std::string form;
  std::string meaning;
  bool required = false;
  /// Empty unless it takes one of a few words.
  std::vector<std::string> choices{};
};

struct CommandHelp {
  std::string name;
  /// What it gives. Its operands are called A and B.
  std::string meaning;
  std::size_t least_operands = 0;
  std::size_t most_operands = 0;
  /// Whether a path in double quotes follows its name.
  bool takes_path = false;
  std::vector<KeyHelp> keys{};
};

/// All that `run` and `make` accept.
OCTAVO_API std::vector<CommandHelp> command_table();

/// The files and folders that an object was made from.
OCTAVO_API std::vector<std::filesystem::path> inputs_of(const Object& object);

}  // namespace octavo::v1
