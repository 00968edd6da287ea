#pragma once

#include "compare/report.h"
#include "io/byte_source.h"

namespace octavo {

/// By its extension: .html, .htm or .json.
bool is_saved_run(const Path& path);

/// Throws Error, which begins with the path.
Report open_saved_run(const Path& path);

}  // namespace octavo
