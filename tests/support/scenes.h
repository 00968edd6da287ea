// Small seeded scans and octrees.
#pragma once

#include <functional>
#include <random>
#include <vector>

#include "voxels/octree/octree.h"
#include "voxels/volume/volume.h"

namespace octavo::test {

/// Uneven, mirrored, sheared and off the origin.
Grid awkward_grid(const glm::ivec3& size);

void for_each_voxel(const glm::ivec3& size, const std::function<void(const glm::ivec3&)>& visit);

/// 16-bit samples.
Volume scan_of(const Grid& grid, const std::function<int(const glm::ivec3&)>& value);

/// Balls, boxes and specks of value 1000 on 0, so that its octree has nodes of many levels.
Volume random_scan(const glm::ivec3& size, unsigned seed);

/// The voxels of value 500 or more.
Octree octree_of(const Volume& scan);

/// Every black voxel, in Morton order.
std::vector<glm::ivec3> voxels_of(const Octree& octree);

/// Uniform in a box from -reach to reach.
glm::dvec3 random_vector(std::mt19937& random, double reach);

}  // namespace octavo::test
