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
  /// False of the memory limit, which writes no true corners.
  bool computes = true;
};

/// Both methods as stated, scalar and tuned; a quaternion, and decoding by bit-extract instructions
/// if there are any; then the memory limit. The task's map must be a rigid motion.
std::vector<CornerRival> corner_rivals(const CornerTask& task);

/// Throws Error unless the kernel's corners are the exact ones, to the precision of floats.
void check_corners(const CornerTask& task, const CornerRival& rival, Nodes nodes, Corners& corners);

}  // namespace octavo
