// Keeping labels with their voxels through resampling and unions.
#pragma once

#include "core/job.h"
#include "voxels/octree/labels.h"
#include "voxels/octree/octree.h"

namespace octavo {

/// The labels of grid `from`, after the motion, on grid `to`: voxel for voxel as resampled() does.
Labels resampled(const Labels& labels, const Grid& from, const glm::dmat4& motion, const Grid& to,
                 Job& job);

/// The labels of a union on one grid: the first's within `first`, and the second's within `rest`,
/// which shares no voxel with it. The palette is the first's, if it has one.
Labels joined(const Labels& first_labels, const Octree& first, const Labels& second_labels,
              const Octree& rest);

}  // namespace octavo
