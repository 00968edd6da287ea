#pragma once

#include <memory>

#include "voxels/octree/labels.h"
#include "voxels/octree/octree.h"

namespace octavo {

/// What a file holds if it has voxels but no scan.
struct StoredVoxels {
  Octree octree;
  std::shared_ptr<const Labels> labels = nullptr;
};

}  // namespace octavo
