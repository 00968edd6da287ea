// What can be told of a file before `open` reads it.
#pragma once

#include "formats/read_options.h"
#include "io/byte_source.h"

namespace octavo {

/// The N of a line "octavo N", unchecked.
std::optional<std::string_view> version_in(std::string_view line);

/// Whether the name ends in .octavo, or the file begins with a document's version line.
bool is_document(const Path& path);

/// What to call a file's object: `scan`, `drawing`, or for a body `part`.
std::string_view name_for(const Path& path);

/// Such as `open "head.nii" threshold=300`: a line, but for its "NAME = ".
std::string open_command(const Path& path, const ReadOptions& options);

}  // namespace octavo
