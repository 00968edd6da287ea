#pragma once

#include <vector>

#include "voxels/octree/voxel_box.h"

namespace octavo {

/// How many voxels a distance spans along each axis. Throws Error if that is over `most_voxels`.
glm::dvec3 check_reach(const Grid& grid, double distance, int most_voxels);

/// A structuring element: some offsets between voxels, which include zero, as stretches of rows.
struct Kernel {
  struct Row {
    int y, z;
    /// The ends of its offsets along x.
    int first, last;
  };

  /// The offsets that are no longer than `radius` millimetres. Throws as check_reach does.
  static Kernel ball(const Grid& grid, double radius, int most_voxels);
  /// The ellipsoid that fills a box of this many voxels.
  static Kernel ellipsoid(const glm::ivec3& size);

  [[nodiscard]] Kernel reflected() const;
  [[nodiscard]] VoxelBox box() const;
  [[nodiscard]] int voxels() const;

  /// The shortest first.
  std::vector<Row> rows;
};

}  // namespace octavo
