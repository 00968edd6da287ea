// What lies at a point of patient space, and what a scan's values are within an octree.
#pragma once

#include <optional>

#include "voxels/octree/octree.h"
#include "voxels/volume/region_of_interest.h"

namespace octavo {

/// Nothing if the point is outside the grid.
std::optional<glm::ivec3> voxel_at(const Grid& grid, const glm::dvec3& point);

/// The node of the nearest black voxel that is at most `reach` voxels away along each axis.
std::optional<LocationCode> node_near(const Octree& octree, const glm::dvec3& point, int reach);

/// The scan's grid must be the size of the octree's.
RegionValues value_statistics(const Octree& octree, const Volume& scan);

/// Those of two sets that share no voxel, taken together.
RegionValues pooled(const RegionValues& one, const RegionValues& other);

/// Those of a set after some voxels have joined it and others have left it.
ValueStatistics updated(const ValueStatistics& whole, const ValueStatistics& joined,
                        const ValueStatistics& left);

}  // namespace octavo
