// All text that the window shows passes through here, and so through gettext's catalogue.
#pragma once

#include <fmt/core.h>
#include <libintl.h>

#include <string>

namespace octavo::ui {

inline const char* tr(const char* text) {
  return *text == '\0' ? text : dgettext("octavo", text);
}

template <class First, class... Rest>
std::string tr(const char* format, const First& first, const Rest&... rest) {
  return fmt::format(fmt::runtime(tr(format)), first, rest...);
}

}  // namespace octavo::ui
