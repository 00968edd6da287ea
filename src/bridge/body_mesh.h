// Between bodies and plain meshes.
#pragma once

#include <string_view>

#include "core/mixed_mesh.h"
#include "polygons/brep/body.h"

namespace octavo {

/// Coplanar triangles are joined into faces. `precision` is how far, in millimetres, rounding may
/// have moved the vertices. Faces are named NAME.meshMARK:NUMBER, where the mark changes with the
/// way that the triangles are joined. Throws Error.
Body body_of(const MixedMesh& shape, double precision, std::string_view name);

/// Leaves out faces that are filled on both sides, since they bound nothing.
MixedMesh mesh_of(const Body& body);

/// The same with the surfaces that its triangles lie on, so that `body_of` finds its whole faces
/// again.
MixedMesh mesh_with_surfaces(const Body& body);

}  // namespace octavo
