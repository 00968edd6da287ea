// Connected components. Two voxels are joined if they share a face.
#pragma once

#include <cstdint>
#include <vector>

#include "core/job.h"
#include "voxels/octree/octree.h"

namespace octavo {

/// Numbered from 0, in the order of their first nodes.
struct Components {
  std::vector<std::uint32_t> of_node;
  std::vector<std::uint64_t> voxels;  ///< in each component
};

Components components_of(const Octree& octree, Job& job);

/// The components for whose numbers `kept` is true.
Octree chosen_components(const Octree& octree, const Components& components,
                         const std::vector<bool>& kept);

/// Of equals, the first.
Octree largest_component(const Octree& octree, Job& job);

/// The component at a point of patient space, or all the others. A point picked on a surface may
/// just miss, so the nearest black voxel within two of it counts. Throws Error if there is none.
Octree component_at(const Octree& octree, const glm::dvec3& point, Job& job);
Octree without_component_at(const Octree& octree, const glm::dvec3& point, Job& job);

}  // namespace octavo
