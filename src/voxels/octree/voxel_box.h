#pragma once

#include "voxels/octree/location_code.h"
#include "voxels/volume/grid.h"

namespace octavo {

/// The voxels from `least` to `greatest`, both included. It may reach beyond a grid.
struct VoxelBox {
  glm::ivec3 least{0};
  glm::ivec3 greatest{0};

  static VoxelBox of(LocationCode cube) {
    const glm::ivec3 corner = cube.least_corner();
    return {corner, corner + cube.side() - 1};
  }
  static VoxelBox of(const Grid& grid) { return {glm::ivec3(0), grid.size - 1}; }
  /// It holds nothing, and gives way to whatever is added.
  static VoxelBox none() { return {glm::ivec3(1 << 29), glm::ivec3(-(1 << 29))}; }

  [[nodiscard]] glm::ivec3 size() const { return greatest - least + 1; }
  [[nodiscard]] bool empty() const { return smallest(size()) <= 0; }
  [[nodiscard]] bool holds(const VoxelBox& other) const { return (*this & other) == other; }
  [[nodiscard]] VoxelBox widened(const glm::ivec3& margin) const {
    return {least - margin, greatest + margin};
  }
  /// What lies in both.
  VoxelBox operator&(const VoxelBox& other) const {
    return {glm::max(least, other.least), glm::min(greatest, other.greatest)};
  }
  void add(const VoxelBox& other) {
    *this = {glm::min(least, other.least), glm::max(greatest, other.greatest)};
  }
  bool operator==(const VoxelBox&) const = default;
};

enum class Occupancy { white, grey, black };

enum class SetOperation { unite, intersect, subtract };

/// Calls visit(place) for each voxel of the box, in the order in which a scan stores them.
template <class Visit>
void for_each_place(const VoxelBox& box, Visit&& visit) {
  for (int z = box.least.z; z <= box.greatest.z; ++z) {
    for (int y = box.least.y; y <= box.greatest.y; ++y) {
      for (int x = box.least.x; x <= box.greatest.x; ++x) visit(glm::ivec3(x, y, z));
    }
  }
}

}  // namespace octavo
