#pragma once

#include <string>
#include <string_view>

namespace octavo::ui {

/// A file's name as the fonts can show it: with Hangul in whole syllables, which macOS takes apart,
/// and in UTF-8 if it came from Korean Windows.
std::string legible(std::string_view text);

}  // namespace octavo::ui
