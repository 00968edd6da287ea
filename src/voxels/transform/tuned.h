// The vector code behind corner_kernel.
#pragma once

#include "voxels/transform/corners.h"

namespace octavo {

CornerKernel tuned_kernel(const CornerTask& task, Method method);

/// Stores as many bytes as a tuned kernel, in the same way, and computes nothing: the memory limit.
CornerKernel store_only_kernel(const CornerTask& task);

}  // namespace octavo
