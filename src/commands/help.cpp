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

namespace {

std::string section_of(const Command& command) {
  std::string text = fmt::format("\n### {}\n\n`{}{}`: {}\n", command.name, command.name,
                                 command.operands.form, command.help);
  if (!command.parameters.empty()) text += '\n';
  for (const Parameter& parameter : command.parameters) {
    text +=
        fmt::format("- `{}={}`{}: {}\n", parameter.key, form_of(parameter.type),
                    parameter.need == Need::required ? " (required)" : "", meaning_of(parameter));
  }
  return text;
}

}  // namespace

std::string command_page() {
  std::string index =
      "# Commands\n\nThese are the steps of [a document](documents.md), and the methods of "
      "[Python's objects](python.md).\nA and B stand for the objects that a command is given. "
      "`octavo commands NAME` explains one.\n\n| For | Commands |\n|---|---|\n";
  std::string sections;
  for (const auto& [title, makers] : command_groups()) {
    sections += fmt::format("\n## {}\n", title);
    std::vector<std::string> links;
    for (const auto make : makers) {
      for (const Command& command : make()) {
        links.push_back(fmt::format("[{0}](#{0})", command.name));
        sections += section_of(command);
      }
    }
    index += fmt::format("| {} | {} |\n", title, fmt::join(links, ", "));
  }
  return index + sections;
}

bool begins_with_name(std::string_view line) {
  const std::size_t equals = line.find('=');
  return equals != std::string_view::npos && words(line.substr(0, equals)).size() <= 1;
}

}  // namespace octavo
