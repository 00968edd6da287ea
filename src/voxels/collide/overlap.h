#pragma once

#include "voxels/collide/solid.h"

namespace octavo {

/// The voxels of `own` whose centres lie within `other`.
NodeList overlap_of(const PosedTree& own, const PosedTree& other);

}  // namespace octavo
