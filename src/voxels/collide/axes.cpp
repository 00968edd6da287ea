#include "voxels/collide/axes.h"

#include <cmath>

namespace octavo {
namespace {

glm::dmat3 square_frame(const glm::dmat3& edges) {
  const glm::dvec3 x = glm::normalize(edges[0]);
  const glm::dvec3 z = glm::normalize(glm::cross(x, edges[1]));
  return {x, glm::cross(z, x), z};
}

}  // namespace

SeparatingAxes::SeparatingAxes(const PosedTree& one, const PosedTree& other) {
  const std::array edges{-glm::dmat3(one.map), glm::dmat3(other.map)};
  const std::array frames{square_frame(edges[0]), square_frame(edges[1])};
  const glm::dvec3 apart = other.map[3] - one.map[3];
  for (int k = 0; k < count; ++k) {
    glm::dvec3 axis =
        k < 6 ? frames[k / 3][k % 3] : glm::cross(frames[0][k / 3 - 2], frames[1][k % 3]);
    // Parallel edges give no axis, and a zero one parts nothing.
    axis = glm::length(axis) > 1e-6 ? glm::normalize(axis) : glm::dvec3(0);
    origins[k] = static_cast<float>(glm::dot(apart, axis));
    for (int tree = 0; tree < 2; ++tree) {
      const glm::vec3 along = axis * edges[tree];
      for (int i = 0; i < 3; ++i) parts[tree].per_voxel[i][k] = along[i];
      parts[tree].radius[k] = glm::dot(glm::abs(along), glm::vec3(0.5F));
    }
  }
  double span = glm::length(apart);
  for (int tree = 0; tree < 2; ++tree) {
    const glm::dmat3& own = edges[tree];
    parts[tree].voxel_size =
        std::max({glm::length(own[0]), glm::length(own[1]), glm::length(own[2])});
    span += std::ldexp(parts[tree].voxel_size, (tree == 0 ? one : other).tree->root().level());
  }
  slack = static_cast<float>(5e-7 * span);
}

}  // namespace octavo
