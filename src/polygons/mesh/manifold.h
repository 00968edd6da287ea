#pragma once

#include "core/mesh.h"

namespace octavo {

/// The same closed surface with exactly two triangles along each edge, by the numbers of its
/// vertices. Where more meet, each wedge of material gets its own copies of them.
Mesh with_manifold_edges(Mesh closed);

}  // namespace octavo
