#pragma once

#include "core/job.h"
#include "voxels/volume/volume.h"

namespace octavo {

inline constexpr int min_phantom_side = 8;
inline constexpr int max_phantom_side = 2048;

/// A synthetic CT of a head in Hounsfield units, with scalp, skull, jaw, teeth, sinuses, brain,
/// ventricles and noise. It fills a 240 mm cube of `side` voxels a side, and is the same on every
/// call. Throws UsageError if `side` is out of range.
Volume head_phantom(int side, Job& job);

}  // namespace octavo
