// Segments that may overlap, flattened into one label map.
#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <span>

#include "voxels/volume/volume.h"

namespace octavo {

/// One plane of the label map. Where segments overlap, the greatest number stays.
struct SegmentUnion {
  std::span<std::uint16_t> labels;
  bool overlapped = false;

  void paint(std::size_t voxel, double segment) {
    const auto number = static_cast<std::uint16_t>(std::min(segment, 65535.0));
    overlapped = overlapped || (labels[voxel] != 0 && labels[voxel] != number);
    labels[voxel] = std::max(labels[voxel], number);
  }
};

using PlanePainter = std::function<void(int z, SegmentUnion& plane)>;

/// Has each plane painted in turn. The job is warned of overlaps, and must outlive the stream.
ScanStream stream_union(const Grid& grid, PlanePainter painter, Job& job);

}  // namespace octavo
