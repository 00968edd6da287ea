// Flat patterns as files, at true size.
#pragma once

#include "io/byte_source.h"
#include "polygons/unfold/pattern.h"

namespace octavo {

bool is_pattern_format(const Path& path);
/// Throws UsageError, with the choices, unless it is.
void check_pattern_format(const Path& path);

/// By the extension. DXF and SVG show the sheets side by side; PDF and HPGL have a page for each.
void save_pattern(const FlatPattern& pattern, std::string_view title, const Path& path);

}  // namespace octavo
