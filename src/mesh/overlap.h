#pragma once

#include "core/mesh.h"

namespace octavo {

/// Whether two triangles, both with some area, meet in more than the vertices and edge that they
/// share. It is decided exactly.
bool triangles_overlap(const Mesh& mesh, const glm::uvec3& one, const glm::uvec3& other);

}  // namespace octavo
