#pragma once

#include "scenes.h"

namespace octavo::bench {

/// Registers a scene's benchmarks as "SCENE/GROUP/CASE", after checking that rivals agree. Each
/// reports its time for one item (a node, a build or a frame) in the counter "seconds".
void register_cases(const Scene& scene);

}  // namespace octavo::bench
