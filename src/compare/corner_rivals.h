// The ways of computing corners that are timed against each other.
#pragma once

#include "compare/report.h"
#include "voxels/transform/corners.h"

namespace octavo {

/// A turn about an axis off the origin, after which a parallel view sees 1, 2 or 3 faces.
CornerTask task_showing(int faces, int depth);

/// What a programmer would write first, with GLM and no vector code: each node is decoded, or its
/// digits summed, once and not for each corner. The task's map must be affine.
CornerKernel scalar_kernel(const CornerTask& task, Method method);

struct CornerRival {
  Series series;
  CornerKernel kernel;
};

/// Both methods as stated, scalar and tuned, then the memory limit.
std::vector<CornerRival> corner_rivals(const CornerTask& task);

/// Throws Error unless the kernel's corners are the exact ones, to the precision of floats.
void check_corners(const CornerTask& task, const CornerRival& rival, Nodes nodes, Corners& corners);

}  // namespace octavo
