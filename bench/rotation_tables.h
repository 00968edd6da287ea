// The rotation study's results, as tables.
#pragma once

#include "scenes.h"
#include "study.h"

namespace octavo::bench {

/// Markdown. Cells whose benchmarks did not run hold a dash.
std::string summarise(const std::vector<Scene>& scenes, const Results& results);

}  // namespace octavo::bench
