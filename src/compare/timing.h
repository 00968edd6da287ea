#pragma once

#include <functional>
#include <vector>

#include "compare/report.h"

namespace octavo {

/// Does the work once, and returns the time that it took.
using Trial = std::function<double()>;

/// Runs every trial once in each round, starting one later each time, so that drift in the
/// machine's speed, and whatever one trial leaves in the caches, fall on all alike. `after_each`
/// is told the share that is done.
std::vector<Spread> time_interleaved(const std::vector<Trial>& trials, int rounds,
                                     const std::function<void(double)>& after_each);

}  // namespace octavo
