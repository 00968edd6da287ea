#pragma once

#include <vector>

#include "formats/installation.h"

namespace octavo {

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
