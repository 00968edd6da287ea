#pragma once

#include "voxels/octree/location_code.h"

namespace octavo::ui {

/// A node's code, and the basis-vector formula worked out for one of its corners, which the user
/// may change. `map` leads from voxel space to millimetres.
void show_node(LocationCode node, int depth, const glm::dmat4& map, int& corner);

}  // namespace octavo::ui
