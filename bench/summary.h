// The suite's results as the tables of docs/performance.md.
#pragma once

#include <map>

#include "scenes.h"

namespace octavo::bench {

/// Each run's seconds for one item, by the benchmark's name.
using Results = std::map<std::string, std::vector<double>>;

/// Markdown. Cells whose benchmarks did not run hold a dash.
std::string summarise(const std::vector<Scene>& scenes, const Results& results);

}  // namespace octavo::bench
