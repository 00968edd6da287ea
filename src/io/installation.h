// Where Octavo's other files lie. They are found from the program or shared library that holds
// this code, so an installation may be moved whole.
#pragma once

#include <optional>

#include "io/byte_source.h"

namespace octavo {

/// Such as octavo-cad. If it is not in its place, only its name, for the search path.
Path helper_program(const std::string& name);

/// Octavo's own folder within the one that an XDG variable names, or else within `fallback` under
/// the home folder. Empty if there is no home.
Path user_folder(const char* variable, const char* fallback);

/// A file of the folder `datasets`, if it is there.
std::optional<Path> dataset(const std::string& name);

}  // namespace octavo
