#pragma once

#include <vector>

#include "io/installation.h"

namespace octavo {

/// The real skull CT, or failing that the name of the phantom.
Path demo_scan();

struct Sample {
  const char* title;
  Path path;
  /// Only those that the first screen offers have one.
  const char* short_title = nullptr;
};

/// Those that can be opened here, the best first. There is always one.
std::vector<Sample> samples();

}  // namespace octavo
