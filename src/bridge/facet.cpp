// Separating axes, as in Akenine-Möller, "Fast 3D triangle-box overlap testing" (2001).
#include "bridge/facet.h"

#include <cmath>

namespace octavo {

bool Facet::enters(const glm::i64vec3& least, const glm::i64vec3& greatest) const {
  if (largest(glm::max(least - greatest_, least_ - greatest)) >= 0) return false;
  if (largest(glm::max(least - least_, greatest_ - greatest)) < 0) return true;
  const glm::i64vec3 twice_middle = least + greatest;
  const glm::i64vec3 size = greatest - least;
  const __int128_t gap = along_normal(twice_middle - 2L * corners_[0]);
  const __int128_t reach = along_normal(size * glm::sign(normal_));
  if (reach > 0 && (gap >= reach || gap <= -reach)) return false;
  return !clear_of_edges(0, twice_middle, size) && !clear_of_edges(1, twice_middle, size) &&
         !clear_of_edges(2, twice_middle, size);
}

bool Facet::clear_of_edges(int axis, const glm::i64vec3& twice_middle,
                           const glm::i64vec3& size) const {
  const int u = (axis + 1) % 3;
  const int v = (axis + 2) % 3;
  for (int i = 0; i < 3; ++i) {
    const glm::i64vec3& from = corners_[i];
    const glm::i64vec3& to = corners_[(i + 1) % 3];
    const std::int64_t per_u = from[v] - to[v];
    const std::int64_t per_v = to[u] - from[u];
    const std::int64_t middle =
        per_u * (twice_middle[u] - 2 * from[u]) + per_v * (twice_middle[v] - 2 * from[v]);
    const std::int64_t reach = std::abs(per_u) * size[u] + std::abs(per_v) * size[v];
    const auto [least, greatest] = std::minmax<std::int64_t>({0, 2 * normal_[axis]});
    if (reach > 0 && (middle - reach >= greatest || middle + reach <= least)) return true;
  }
  return false;
}

glm::ivec2 Facet::depths_near_plane(const glm::ivec3& voxel, int axis,
                                    const VoxelRange& near) const {
  const glm::dvec2 whole(near.first[axis], near.last[axis]);
  if (normal_[axis] == 0) return whole;
  const glm::dvec3 slopes = glm::dvec3(normal_) / static_cast<double>(normal_[axis]);
  const double depth =
      voxel[axis] + glm::dot(slopes, glm::dvec3(corners_[0] - centre(voxel))) / unit();
  const double reach = glm::dot(glm::abs(slopes), glm::dvec3(0.501));
  return {std::clamp(std::ceil(depth - reach), whole[0], whole[1] + 1),
          std::clamp(std::floor(depth + reach), whole[0] - 1, whole[1])};
}

}  // namespace octavo
