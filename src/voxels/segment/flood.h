#pragma once

#include "voxels/octree/block_tree.h"
#include "voxels/volume/threshold.h"

namespace octavo {

/// The voxels of the scan that are within the range and are joined to `seed` by their faces. Unless
/// `allowed` is null, only its voxels count. It is empty if the seed itself does not.
BlockTree flooded(const Volume& scan, const Threshold& range, const glm::ivec3& seed,
                  const BlockTree* allowed);

}  // namespace octavo
