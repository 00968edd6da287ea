#include "document/completions.h"

#include "commands/help.h"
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
  if (given < command.operands.least || command.operands == Operands::several)
    return document.names();
  return found;
}

}  // namespace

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
