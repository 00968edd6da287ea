// Which files an input stands for, so that no output is saved over one of them.
#pragma once

#include <span>
#include <vector>

#include "io/byte_source.h"

namespace octavo {

/// The input itself, and the data files that its header names, the other half of a pair, or the
/// slices in a folder. Of a damaged input, just what can be told. Documents list their own.
std::vector<Path> files_read_for(const Path& input);

/// Throws UsageError if the output is, by any name or link, one of files_read_for(input).
void check_not_input(const Path& output, const Path& input);
void check_none_is_input(std::span<const Path> outputs, const Path& input);

}  // namespace octavo
