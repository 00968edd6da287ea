#pragma once

#include "render/camera.h"
#include "render/mesh/mesh_scene.h"

namespace octavo {

/// Adds to `outlines` the lines along which a slice cuts the part's triangles, the part's own lines
/// that lie in the slice, and a dot for each wire that passes through it. Nothing hides them.
void add_section(const PosedMesh& part, const Camera& slice, Colour colour, MeshScene& outlines);

}  // namespace octavo
