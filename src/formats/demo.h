#pragma once

#include <optional>

#include "formats/byte_source.h"

namespace octavo {

/// A file that the build puts in the folder `datasets` beside the program, if it is there.
std::optional<Path> dataset(const std::string& name);

/// The real skull CT, or failing that the name of the phantom.
Path demo_scan();

}  // namespace octavo
