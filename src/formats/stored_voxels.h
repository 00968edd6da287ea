#pragma once

#include <memory>

#include "octree/labels.h"
#include "octree/octree.h"

namespace octavo {

/// What a file holds if it has voxels but no scan.
struct StoredVoxels {
  Octree octree;
  std::shared_ptr<const Labels> labels = nullptr;
};

}  // namespace octavo
