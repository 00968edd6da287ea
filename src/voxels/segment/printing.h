// What keeps a model from printing well, and the cures.
#pragma once

#include "voxels/segment/islands.h"

namespace octavo {

/// The voxels that no ball of this diameter reaches while it lies wholly within them. The ball is
/// made of whole voxels, and one voxel round it is spared, so that sharp edges do not count.
Octree thin_walls(const Octree& octree, double thickness);

/// With such a ball added at each of those voxels.
Octree reinforced(const Octree& octree, double thickness);

/// As if wrapped in a film that spans every opening narrower than twice the radius, and filled.
Octree wrapped(const Octree& octree, double radius, Job& job);

/// With the spaces filled that such a film would seal off, but with no film.
Octree with_chambers_filled(const Octree& octree, double radius, Job& job);

struct PrintCheck {
  std::size_t parts = 0;
  /// All but the largest.
  Octree loose_parts;
  Cavities voids;
  Octree thin;
};

PrintCheck check_for_printing(const Octree& octree, double thickness, Job& job);

}  // namespace octavo
