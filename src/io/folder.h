#pragma once

#include <vector>

#include "core/job.h"
#include "io/byte_source.h"

namespace octavo {

/// The ordinary files in a folder and its subfolders, but for hidden ones. They are in the order
/// that people expect: by the value of the numbers in their names, and regardless of case.
std::vector<Path> files_under(const Path& folder, Job& job);

}  // namespace octavo
