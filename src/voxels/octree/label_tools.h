// Keeping labels with their voxels through resampling and unions; and labels as segments.
#pragma once

#include "core/job.h"
#include "voxels/octree/labels.h"
#include "voxels/octree/octree.h"

namespace octavo {

/// One named part of a segmentation.
struct Segment : LabelName {
  Octree octree{};
};

/// The voxels of the octree that have each label, in the labels' own order. Each has its colour.
std::vector<Segment> segments_of(const Octree& octree, const Labels& labels);

/// The segments lie on one grid, and their labels differ. Where they overlap, the last is on top.
Labels labels_of(std::span<const Segment> segments);

/// The voxels that have any label.
Octree labelled_voxels(const Labels& labels, const Grid& grid);

/// With a legend's names and overlaps.
Labels with_legend(const Labels& labels, const Legend& legend);

/// The labels of grid `from`, after the motion, on grid `to`: voxel for voxel as resampled() does.
Labels resampled(const Labels& labels, const Grid& from, const glm::dmat4& motion, const Grid& to,
                 Job& job);

/// The labels of a union on one grid: the first's within `first`, and the second's within `rest`,
/// which shares no voxel with it. The palette is the first's, if it has one.
Labels joined(const Labels& first_labels, const Octree& first, const Labels& second_labels,
              const Octree& rest);

}  // namespace octavo
