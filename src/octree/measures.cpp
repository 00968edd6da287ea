#include "octree/measures.h"

#include <cmath>

namespace octavo {

Measures measure(const Octree& octree) {
  Measures result;
  glm::dvec3 moment(0);
  for (const LocationCode node : octree.nodes()) {
    result.voxels += node.voxels();
    ++result.nodes_at_level[node.level()];
    const glm::dvec3 centre = glm::dvec3(node.least_corner()) + node.side() / 2.0;
    moment += static_cast<double>(node.voxels()) * centre;
  }
  const Grid& grid = octree.grid();
  const auto voxels = static_cast<double>(result.voxels);
  result.volume_mm3 = voxels * grid.voxel_volume();
  result.centroid_mm =
      octree.empty() ? grid.centre() : map_point(grid.voxel_to_patient(), moment / voxels);
  return result;
}

double reach_from(const Octree& octree, const glm::dvec3& point) {
  // Cubes of a 128th of the root are near enough, and far fewer than the nodes.
  const int coarse_level = std::max(octree.depth() - 7, 0);
  const glm::dmat4 to_patient = octree.grid().voxel_to_patient();
  double reach_squared = 0;
  Morton done = 0;
  for (const LocationCode node : octree.nodes()) {
    if (node.first() < done) continue;
    const LocationCode cube(node.first(), std::max(node.level(), coarse_level));
    for (int corner = 0; corner < 8; ++corner) {
      const glm::dvec3 offset =
          map_point(to_patient, cube.least_corner() + cube.side() * octant(corner)) - point;
      reach_squared = std::max(reach_squared, glm::dot(offset, offset));
    }
    done = cube.end();
  }
  return std::sqrt(reach_squared);
}

}  // namespace octavo
