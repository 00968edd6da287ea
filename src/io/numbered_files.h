// The ways in which a header names its data files.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "io/byte_source.h"
#include "io/text_file.h"

namespace octavo {

/// Whether a name has a place for a number: %d, or with a width as in %03d.
bool is_numbered(std::string_view pattern);

/// The name with the number in that place.
std::string numbered(std::string_view pattern, int number);

/// The names that a header means by "PATTERN FIRST LAST STEP". Throws Error if they are absurd.
std::vector<std::string> numbered_series(std::string_view pattern, double first, double last,
                                         double step);

/// The rest of the lines, one name each. Throws Error if there is none.
std::vector<std::string> listed_files(Lines& lines);

/// The file that a header means by a name, which may come from Windows or from another machine.
Path data_file_beside(const Path& header, std::string name);

}  // namespace octavo
