// The vector code behind transform_corners.
#pragma once

#include "transform/corners.h"

namespace octavo {

std::uint64_t tuned_corners(const CornerTask& task, Method method, Corners& corners);

/// Stores as many bytes as tuned_corners, in the same way, and computes nothing: the memory limit.
void store_only(const CornerTask& task, Corners& corners);

}  // namespace octavo
