// The maps that move a model. All are for column vectors.
#pragma once

#include "core/geometry.h"

namespace octavo {

/// A right-handed turn about the axis through `pivot`: the paper's equation 16, corrected.
/// Throws UsageError if the axis has no direction.
glm::dmat4 rotation(const glm::dvec3& axis, double degrees,
                    const glm::dvec3& pivot = glm::dvec3(0));

/// A negative factor mirrors. Throws UsageError if a factor is zero.
glm::dmat4 scaling(const glm::dvec3& factors, const glm::dvec3& pivot = glm::dvec3(0));

glm::dmat4 translation(const glm::dvec3& offset);

/// The view from an eye at z = -eye_distance. It keeps x, y and z, and sets w so that the divide
/// leaves the plane z = 0 as it is. An infinite distance gives the parallel view.
glm::dmat4 perspective(double eye_distance);

inline bool is_affine(const glm::dmat4& map) {
  return map[0].w == 0 && map[1].w == 0 && map[2].w == 0 && map[3].w == 1;
}

}  // namespace octavo
