#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "voxels/octree/octree.h"

namespace octavo {

struct Measures {
  std::uint64_t voxels = 0;
  double volume_mm3 = 0;
  /// The mean of the voxels' centres in patient space; the grid's centre if there are none.
  glm::dvec3 centroid_mm{0};
  std::array<std::uint64_t, max_depth + 1> nodes_at_level{};
};

Measures measure(const Octree& octree);

/// Those of a set that is not empty, after some voxels have joined it and others have left it. The
/// nodes are not counted.
Measures updated(const Measures& whole, const Measures& joined, const Measures& left,
                 const Grid& grid);

/// Points in patient space whose convex hull holds every black node, with little to spare.
std::vector<glm::dvec3> hull_points(const Octree& octree);

/// The distance from `centre` to the farthest of the points, after they are moved.
double reach(std::span<const glm::dvec3> points, const glm::dmat4& motion,
             const glm::dvec3& centre);

/// Close to the least ball round the points, of which there is at least one.
Sphere bounding_ball(std::span<const glm::dvec3> points);

}  // namespace octavo
