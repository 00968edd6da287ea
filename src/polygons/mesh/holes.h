// Spanning loops with triangles: the polygons of a file, and the holes in a surface.
#pragma once

#include <span>
#include <vector>

#include "core/mesh.h"

namespace octavo {

using VertexLoop = std::vector<std::uint32_t>;

/// Adds triangles whose boundary is the loop. It may be concave, and need be neither flat nor
/// simple.
void span_loop(std::span<const glm::dvec3> vertices, std::span<const std::uint32_t> loop,
               Buffer<glm::uvec3>& triangles);

/// Chains directed edges into loops that pass no vertex twice, leaving out those that end nowhere.
std::vector<VertexLoop> chain_into_loops(std::span<const glm::uvec2> edges);

/// Whether as many sides run one way along each edge as the other. It is told from a 64-bit sum.
bool is_closed(std::span<const glm::uvec3> triangles);

/// Closes every gap, however large: vertices on them are welded within the tolerance, and the holes
/// that are left are spanned. Triangles may be left with no area, and vertices unused.
Mesh sealed(Mesh mesh, double tolerance);

}  // namespace octavo
