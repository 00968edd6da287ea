// The figures of segments, for the window and the command line.
#pragma once

#include "core/extent.h"
#include "core/job.h"
#include "scene/object.h"
#include "voxels/octree/measures.h"

namespace octavo {

struct SegmentFacts {
  std::string name;
  /// 0 if it has none.
  Label label = 0;
  Colour colour = 0;
  Measures measures;
  /// Of its smooth surface.
  double area_mm2 = 0;
  /// Round its voxels, along the patient's axes.
  Extent extent{};
  /// Absent if it has no scan, or no voxels there.
  std::optional<RegionValues> values{};
};

/// Values are those of `scan`, or if that is null of the segment's own.
SegmentFacts facts_of(const VoxelObject& segment, const Volume* scan, Job& job);

/// As CSV, with a line of headings. No spreadsheet takes a name for a formula.
std::string segment_table(std::span<const SegmentFacts> segments);

}  // namespace octavo
