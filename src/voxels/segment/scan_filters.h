// Filters against noise. A result has the scan's own grid and type. Each throws Error for a size
// beyond its limit.
#pragma once

#include "voxels/volume/volume.h"

namespace octavo {

/// With this standard deviation in millimetres, along each axis of the grid in turn.
Volume gaussian_filtered(const Volume& scan, double deviation, Job& job);

/// Each voxel takes the middle value of those within the distance.
Volume median_filtered(const Volume& scan, double distance, Job& job);

}  // namespace octavo
