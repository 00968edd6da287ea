#pragma once

#include "render/volume/volume_renderer.h"
#include "voxels/octree/mask_window.h"

namespace octavo {

/// What all tiles of one picture of a volume share.
struct VolumeTask {
  VolumeTask(const VolumeLayer& drawn, const Sampling& fineness, bool is_shaded, RayPicture& into)
      : layer(drawn), sampling(fineness), shaded(is_shaded), picture(into) {
    const Grid& grid = layer.scan->grid();
    // Along a side of one voxel the box would be flat, so there it takes that voxel's thickness.
    lattice = lattice_of(grid, 0.5 * glm::dvec3(glm::equal(grid.size, glm::ivec3(1))));
    for (int axis = 0; axis < 3; ++axis) {
      const glm::dvec3 along = glm::dmat3(1)[axis];
      planes.emplace_back(-along, 0);
      planes.emplace_back(along, -std::max(grid.size[axis] - 1, 1));
    }
    for (const HalfSpace& cut : layer.cuts)
      planes.push_back(glm::dvec4(cut.normal, -cut.offset) * lattice.voxel_to_patient());
    for (const HalfSpace& wall : layer.walls)
      walls.push_back(glm::dvec4(wall.normal, -wall.offset) * lattice.voxel_to_patient());
    to_millimetres = glm::transpose(glm::dmat3(grid.index_to_patient));
  }

  /// The node's values, or none if it lies outside the mask.
  [[nodiscard]] ValueRange range(const glm::ivec3& corner, int level) const {
    const ValueRange values = layer.ranges->at(corner, level);
    if (!layer.mask || values.empty()) return values;
    const bool inside =
        touches_black(layer.mask->index(), corner - 1, corner + (1 << level) + 1, level - 2);
    return inside ? values : ValueRange();
  }

  const VolumeLayer& layer;
  Sampling sampling;
  bool shaded;
  RayPicture& picture;
  Grid lattice;
  /// The box of the voxels' centres and the cuts, in the lattice's voxel space. Each is negative
  /// inside.
  std::vector<glm::dvec4> planes;
  std::vector<glm::dvec4> walls;
  /// The rows of the map from a step in voxels to one in patient space.
  glm::mat3 to_millimetres{1};
};

}  // namespace octavo
