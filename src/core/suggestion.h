#pragma once

#include <span>
#include <string>
#include <string_view>

namespace octavo {

/// The end of a message about an unknown word: the nearest of the known ones, or else a list.
std::string suggestion(std::string_view word, std::span<const std::string_view> known);

}  // namespace octavo
