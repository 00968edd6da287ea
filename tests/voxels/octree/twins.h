// Slow and obvious ways to do what the tools do.
#pragma once

#include <functional>

#include "support/scenes.h"

namespace octavo::test {

/// The octree of the voxels that pass, built without any of the tools.
inline Octree octree_where(const Grid& grid, const std::function<bool(const glm::ivec3&)>& black) {
  return octree_of(scan_of(grid, [&](const glm::ivec3& voxel) { return black(voxel) ? 1000 : 0; }));
}

inline bool is_black(const Octree& octree, const glm::ivec3& voxel) {
  return octree.find(voxel).has_value();
}

inline glm::dvec3 centre_of(const Grid& grid, const glm::ivec3& voxel) {
  return map_point(grid.index_to_patient, voxel);
}

inline bool is_black_at(const Octree& octree, const glm::dvec3& point) {
  return is_black(octree,
                  glm::floor(map_point(glm::inverse(octree.grid().voxel_to_patient()), point)));
}

inline Octree noise(const Grid& grid, unsigned percent, unsigned seed) {
  std::mt19937 random(seed);
  return octree_where(grid, [&](const glm::ivec3&) { return random() % 100 < percent; });
}

/// Every voxel of a cube of this depth, in one node.
inline Octree solid_cube(int depth) {
  NodeList nodes;
  nodes.append({0, depth});
  return {{glm::ivec3(1 << depth)}, std::move(nodes)};
}

}  // namespace octavo::test
