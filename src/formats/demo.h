#pragma once

#include <optional>
#include <vector>

#include "formats/byte_source.h"

namespace octavo {

/// A file that the build puts in the folder `datasets` beside the program, if it is there.
std::optional<Path> dataset(const std::string& name);

/// The real skull CT, or failing that the name of the phantom.
Path demo_scan();

struct Sample {
  const char* title;
  Path path;
  /// Whether it is there to show modelling, and not voxels.
  bool is_a_model = false;
  bool is_a_pattern = false;
};

/// Those that can be opened here, the best first. There is always one.
std::vector<Sample> samples();

}  // namespace octavo
