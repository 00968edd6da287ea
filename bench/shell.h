#pragma once

#include <string>
#include <vector>

#include "io/byte_source.h"

namespace octavo::bench {

/// Runs a shell command in a folder, and returns the numbers that it prints.
std::vector<double> numbers_from(const Path& folder, const std::string& command);

}  // namespace octavo::bench
