// From the triangles of a file to solids and sheets.
#pragma once

#include "core/job.h"
#include "core/mixed_mesh.h"

namespace octavo {

/// Welds vertices, drops repeated and flat triangles, stitches cracks no wider than `tolerance`,
/// and closes small holes with a warning. What is then closed becomes a solid that faces outward,
/// or a cavity if it faces inward within one. The rest become sheets. A wall that two solids both
/// have is dropped. The shape's own `solid_triangles` is not heeded. Throws Cancelled.
MixedMesh repaired(MixedMesh shape, double tolerance, Job& job);

}  // namespace octavo
