#pragma once

#include "core/job.h"
#include "core/mixed_mesh.h"

namespace octavo {

/// Where solids overlap round an edge that they share, no one order of its faces tells inside from
/// outside. Each further pair of them is then bent away from the edge, by `gap` at its middle.
void part_crossed_edges(MixedMesh& shape, double gap);

}  // namespace octavo
