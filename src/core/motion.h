// The maps that move a model. All are for column vectors.
#pragma once

#include "core/geometry.h"

namespace octavo {

/// Exact at quarter turns, so that a face seen edge-on is really not seen.
glm::dvec2 cosine_and_sine(double degrees);

/// A right-handed turn about the axis through `pivot`: the octree paper's equation 16, corrected.
/// Throws UsageError if the axis has no direction.
glm::dmat4 rotation(const glm::dvec3& axis, double degrees,
                    const glm::dvec3& pivot = glm::dvec3(0));

/// A negative factor mirrors. Throws UsageError if a factor is zero.
glm::dmat4 scaling(const glm::dvec3& factors, const glm::dvec3& pivot = glm::dvec3(0));

glm::dmat4 translation(const glm::dvec3& offset);

}  // namespace octavo
