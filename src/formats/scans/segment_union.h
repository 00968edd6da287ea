// Segments that may overlap, flattened into one label map and a legend.
#pragma once

#include <cstdint>
#include <functional>
#include <span>

#include "voxels/volume/volume.h"

namespace octavo {

/// One plane of the label map.
struct SegmentUnion {
  /// Where segments overlap, the greatest number stays, and the other is noted as covered.
  void paint(std::size_t voxel, double segment);

  std::span<std::uint16_t> labels;
  int width;
  int z;
  std::vector<CoveredRow>& covered;
};

using PlanePainter = std::function<void(SegmentUnion& plane)>;

/// Has each plane painted in turn.
ScanStream stream_union(const Grid& grid, std::vector<LabelName> segments, PlanePainter painter);

}  // namespace octavo
