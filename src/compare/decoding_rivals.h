// Scalar code that decodes each node once, and then turns each of its corners.
#pragma once

#include <optional>

#include "voxels/transform/corners.h"

namespace octavo {

enum class DecodingRival {
  matrix,
  quaternion,   ///< in place of the matrix, for a rigid motion
  bit_extract,  ///< the matrix, after decoding by the processor's own instruction
};

/// Nothing if the processor lacks the instruction.
std::optional<CornerKernel> decoding_kernel(const CornerTask& task, DecodingRival rival);

inline float* write_point(const glm::vec4& point, float* out) {
  out[0] = point.x;
  out[1] = point.y;
  out[2] = point.z;
  return out + 3;
}

}  // namespace octavo
