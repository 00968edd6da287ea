// All text that the window shows passes through here. The translations are in po/.
#pragma once

#include <fmt/format.h>

#include <cctype>
#include <string>

namespace octavo::ui {

/// The text itself, if it has no translation.
const char* tr(const char* text);

template <class First, class... Rest>
std::string tr(const char* format, const First& first, const Rest&... rest) {
  return fmt::format(fmt::runtime(tr(format)), first, rest...);
}

inline std::string tr(std::string_view text) {
  return tr(std::string(text).c_str());
}

/// For an error, a warning or a label that another module has formatted.
std::string tr_message(std::string_view message);

/// With its first letter in upper case.
inline std::string capitalised(std::string_view word) {
  std::string result(word);
  if (!result.empty())
    result[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(result[0])));
  return result;
}

}  // namespace octavo::ui
