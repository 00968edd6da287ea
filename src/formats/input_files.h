// Which files an input stands for, so that no output is saved over one of them.
#pragma once

#include <vector>

#include "formats/byte_source.h"

namespace octavo {

/// The input itself, and the data files that its header names, the other half of a pair, or the
/// slices in a folder. Of a damaged input, just what can be told. Documents list their own.
std::vector<Path> files_read_for(const Path& input);

}  // namespace octavo
