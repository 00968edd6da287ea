#include "commands/help.h"

#include <fmt/format.h>

#include <fmt/ranges.h>
#include "core/text.h"

namespace octavo {

std::string meaning_of(const Parameter& parameter) {
  if (parameter.choices.empty()) return std::string(parameter.help);
  return fmt::format("{} ({})", parameter.help, fmt::join(parameter.choices, ", "));
}

std::string usage_of(const Command& command) {
  std::string usage = fmt::format("{}{}", command.name, command.operands.form);
  for (const Parameter& parameter : command.parameters) {
    const std::string setting = fmt::format("{}={}", parameter.key, form_of(parameter.type));
    usage += parameter.need == Need::required ? " " + setting : " [" + setting + "]";
  }
  return usage;
}

std::string help_of(const Command& command) {
  std::string text = fmt::format("NAME = {}\n{}\n", usage_of(command), command.help);
  for (const Parameter& parameter : command.parameters) {
    text += fmt::format("  {:<12} {}\n", parameter.key, meaning_of(parameter));
  }
  return text;
}

std::string command_reference() {
  std::string text = "| Command | Result | Keys |\n|---|---|---|\n";
  for (const Command& command : commands()) {
    std::vector<std::string> keys;
    keys.reserve(command.parameters.size());
    for (const Parameter& parameter : command.parameters) {
      keys.push_back(fmt::format("`{}`: {}", parameter.key, meaning_of(parameter)));
    }
    text +=
        fmt::format("| `{}` | {} | {} |\n", usage_of(command), command.help, fmt::join(keys, "; "));
  }
  return text;
}

bool begins_with_name(std::string_view line) {
  const std::size_t equals = line.find('=');
  return equals != std::string_view::npos && words(line.substr(0, equals)).size() <= 1;
}

}  // namespace octavo
