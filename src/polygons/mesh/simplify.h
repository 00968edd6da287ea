// Edge collapses, after Garland and Heckbert, "Surface simplification using quadric error metrics"
// (1997), placed to keep the volume as in Lindstrom and Turk, "Fast and memory efficient polygonal
// simplification" (1998).
#pragma once

#include "core/job.h"
#include "core/mesh.h"

namespace octavo {

/// The mesh with at most `triangles` triangles, or as near to that as it can come, with a warning.
/// Every part, cavity and handle stays; no triangle is folded over or made to cross another.
/// Vertices on open or non-manifold edges stay where they are. Throws Cancelled.
Mesh simplified(Mesh mesh, std::size_t triangles, Job& job);

}  // namespace octavo
