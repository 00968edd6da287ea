// Shape-based interpolation, after Raya and Udupa, "Shape-based interpolation of
// multidimensional objects" (1990).
#pragma once

#include "voxels/octree/octree.h"

namespace octavo {

/// The axis of the grid across which the voxels have most gaps of empty slices; nothing if they
/// have none.
std::optional<int> axis_with_gaps(const Octree& octree);

/// With each empty slice across that axis filled from the nearest painted ones on its two sides.
Octree filled_between(const Octree& octree, int axis);

}  // namespace octavo
