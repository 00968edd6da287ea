#pragma once

#include <array>
#include <span>

#include "voxels/octree/octree.h"

namespace octavo {

/// The points of patient space on a plane or behind it.
struct HalfSpace {
  glm::dvec3 normal{0, 0, 1};  ///< of unit length; it points to the side that is left out
  double offset = 0;

  /// Negative inside.
  [[nodiscard]] double distance(const glm::dvec3& point) const {
    return glm::dot(normal, point) - offset;
  }
  bool operator==(const HalfSpace&) const = default;
};

/// The normal may have any length but zero.
HalfSpace half_space(const glm::dvec3& normal, const glm::dvec3& through);
HalfSpace moved(const HalfSpace& half, const glm::dmat4& motion);
std::array<HalfSpace, 6> box_sides(const glm::dvec3& least, const glm::dvec3& greatest);

/// It holds all of the grid's voxels whose centres lie in every half-space. It may be empty.
VoxelBox box_within(const Grid& grid, std::span<const HalfSpace> halves);

/// The voxels whose centres lie in every half-space. Only nodes near a plane are looked at.
Octree clipped(const Octree& octree, std::span<const HalfSpace> halves);

}  // namespace octavo
