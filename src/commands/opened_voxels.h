#pragma once

#include "formats/open.h"
#include "scene/object.h"

namespace octavo {

/// A scan, unless its values are labels or were not kept.
Object in_its_kind(VoxelObject voxels);
Object object_of(Voxels opened);

}  // namespace octavo
