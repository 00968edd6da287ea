// The maps that move a model, and perspective.
#pragma once

#include "core/motion.h"

namespace octavo {

/// The view from an eye at z = -eye_distance. It keeps x, y and z, and sets w so that the divide
/// leaves the plane z = 0 as it is. An infinite distance gives the parallel view.
inline glm::dmat4 perspective(double eye_distance) {
  glm::dmat4 map(1);
  map[2].w = 1 / eye_distance;
  return map;
}

inline bool is_affine(const glm::dmat4& map) {
  return map[0].w == 0 && map[1].w == 0 && map[2].w == 0 && map[3].w == 1;
}

}  // namespace octavo
