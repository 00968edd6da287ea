// The vector code behind corner_kernel.
#pragma once

#include "voxels/transform/corners.h"

namespace octavo {

CornerKernel tuned_kernel(const CornerTask& task, Method method);

/// A rival to both, for a map that is a rigid motion.
CornerKernel tuned_quaternion_kernel(const CornerTask& task);

/// Stores as many bytes as a tuned kernel, in the same way, and computes nothing: the memory limit.
CornerKernel store_only_kernel(const CornerTask& task);

}  // namespace octavo
