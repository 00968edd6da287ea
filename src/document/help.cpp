#include "document/help.h"

#include <fmt/format.h>

#include "core/text.h"

namespace octavo {
namespace {

/// `before` is the line up to the word that is being typed.
std::vector<std::string> words_after(std::string_view before, const Command& command,
                                     const Document& document) {
  std::vector<std::string> found;
  for (const Parameter& parameter : command.parameters) {
    const std::string key = fmt::format("{}=", parameter.key);
    if (before.ends_with(' ' + key)) return {parameter.choices.begin(), parameter.choices.end()};
    if (before.find(' ' + key) == std::string_view::npos) found.push_back(key);
  }
  const std::size_t given = words(before).size() - 1;
  if (command.operands == Operands::several || (command.operands == Operands::two && given < 2) ||
      (command.operands == Operands::one && given == 0)) {
    found.clear();
    for (const NamedObject& named : document.objects()) found.push_back(named.name);
  }
  return found;
}

}  // namespace

std::string meaning_of(const Parameter& parameter) {
  if (parameter.choices.empty()) return std::string(parameter.help);
  return fmt::format("{} ({})", parameter.help, fmt::join(parameter.choices, ", "));
}

std::string usage_of(const Command& command) {
  constexpr Names<Operands, 5> forms{{{"", Operands::none},
                                      {" \"PATH\"", Operands::path},
                                      {" A", Operands::one},
                                      {" A B", Operands::two},
                                      {" A B...", Operands::several}}};
  std::string usage = fmt::format("{}{}", command.name, name_of(forms, command.operands));
  for (const Parameter& parameter : command.parameters) {
    const std::string setting = fmt::format("{}={}", parameter.key, form_of(parameter.type));
    usage += parameter.need == Need::required ? " " + setting : " [" + setting + "]";
  }
  return usage;
}

std::string help_of(const Command& command) {
  std::string text = fmt::format("NAME = {}\n{}\n", usage_of(command), command.help);
  for (const Parameter& parameter : command.parameters) {
    text += fmt::format("  {:<11}{}\n", parameter.key, meaning_of(parameter));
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

std::vector<std::string> completions(std::string_view line, const Document& document) {
  const std::size_t equals = line.find('=');
  if (equals == std::string_view::npos) return {};
  const std::size_t start = line.find_last_of(" \t=") + 1;
  const std::string_view before = line.substr(equals + 1, start - equals - 1);
  const std::vector<std::string_view> typed = words(before);
  std::vector<std::string> found;
  for (const Command& command : commands()) {
    if (typed.empty()) {
      found.emplace_back(command.name);
    } else if (typed.front() == command.name) {
      found = words_after(before, command, document);
    }
  }
  std::erase_if(found, [&](const auto& word) { return !word.starts_with(line.substr(start)); });
  return found;
}

}  // namespace octavo
