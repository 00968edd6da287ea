// Objects as lists of segments. A segment is a voxel object with no labels.
#pragma once

#include <set>

#include "core/job.h"
#include "scene/object.h"
#include "scene/scene.h"
#include "voxels/octree/label_tools.h"

namespace octavo {

/// Its own name, or else one made of its label.
std::string title_of(const LabelName& named);

/// Of each object: those of a segmentation or a group, or else its voxels, if it has any. Each has
/// a title.
std::vector<VoxelObject> segments_in(std::span<const NamedObject> objects);

/// The objects that have segments and are shown, less the segments that are hidden. A scan's own
/// threshold is no segment.
std::vector<NamedObject> shown_segments(std::span<const NamedObject> objects, const Scene& scene);

/// Parts that were made of some voxels, and lie on their grid.
SegmentationObject segmentation_of(VoxelObject source, std::span<const Segment> parts);

/// Labelled voxels without some of their segments.
VoxelObject without_segments(VoxelObject voxels, const std::set<Label>& unwanted);

/// One or more segments as labelled voxels, on the first's grid, enlarged if it must be. Each keeps
/// its label if no earlier one has that.
VoxelObject gathered(std::span<const VoxelObject> segments, Job& job);

}  // namespace octavo
