// The options that every verb takes for reading a file.
#pragma once

#include "cli/verb.h"
#include "formats/read_options.h"

namespace octavo::cli {

/// A verb's own options, followed by those for reading.
std::vector<Option> with_reading_options(std::vector<Option> options);

ReadOptions read_options(const Arguments& arguments);

std::optional<int> depth_option(const Arguments& arguments);

}  // namespace octavo::cli
