#pragma once

#include <optional>

#include "core/mixed_mesh.h"

namespace octavo::bench {

/// Stanford's, at 52,000 triangles. Absent unless libcgal-demo is installed.
std::optional<MixedMesh> armadillo();

}  // namespace octavo::bench
