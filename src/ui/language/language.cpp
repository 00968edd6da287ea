#include "ui/language/language.h"

#include <atomic>
#include <cstdlib>
#include <fstream>

#include "core/text.h"
#include "korean_sources.h"
#include "ui/language/translation.h"
#include "ui/session/recent_files.h"

namespace octavo::ui {
namespace {

std::atomic<Language> current = Language::english;

/// Of a locale's name, such as ko_KR.UTF-8.
std::optional<Language> language_of(std::string_view locale) {
  const std::string_view code = locale.substr(0, locale.find_first_of("_-.@"));
  const auto* found = std::ranges::find(language_codes, code, &Named<Language>::name);
  return found != language_codes.end() ? std::optional(found->value) : std::nullopt;
}

std::string_view variable(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : "";
}

}  // namespace

Language language() {
  return current;
}

void set_language(Language language) {
  current = language;
}

Language preferred_language() {
  std::string remembered;
  if (!state_folder().empty()) std::ifstream(state_folder() / "language") >> remembered;
  if (const std::optional found = language_of(remembered)) return *found;
  for (const std::string_view choice : split(variable("LANGUAGE"), ':')) {
    if (const std::optional found = language_of(choice)) return *found;
  }
  for (const char* name : {"LC_ALL", "LC_MESSAGES", "LANG"}) {
    if (!variable(name).empty()) return language_of(variable(name)).value_or(Language::english);
  }
  return Language::english;
}

void remember_language(Language language) {
  if (state_folder().empty()) return;
  std::error_code ignored;
  std::filesystem::create_directories(state_folder(), ignored);
  std::ofstream(state_folder() / "language") << name_of(language_codes, language) << '\n';
}

const Catalogue& korean_window() {
  static const Catalogue catalogue =
      parse_catalogue(fmt::format("{}{}", korean::window_po, korean::commands_po));
  return catalogue;
}

const Catalogue& korean_messages() {
  static const Catalogue catalogue =
      parse_catalogue(fmt::format("{}{}", korean::messages_po, korean::composed_po));
  return catalogue;
}

const char* tr(const char* text) {
  if (current == Language::english) return text;
  const auto found = korean_window().find(std::string_view(text));
  return found != korean_window().end() ? found->second.c_str() : text;
}

std::string tr_message(std::string_view message) {
  if (current == Language::english) return std::string(message);
  return translated_message(korean_messages(), message);
}

}  // namespace octavo::ui
