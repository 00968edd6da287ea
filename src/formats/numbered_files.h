#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace octavo {

/// Whether a name has a place for a number: %d, or with a width as in %03d.
bool is_numbered(std::string_view pattern);

/// The name with the number in that place.
std::string numbered(std::string_view pattern, int number);

/// The names that a header means by "PATTERN FIRST LAST STEP". Throws Error if they are absurd.
std::vector<std::string> numbered_series(std::string_view pattern, double first, double last,
                                         double step);

}  // namespace octavo
