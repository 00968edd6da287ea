#include "formats/scans/segment_union.h"

#include <utility>

#include "voxels/volume/resample.h"

namespace octavo {

ScanStream stream_union(const Grid& grid, PlanePainter painter, Job& job) {
  auto source = [paint = std::move(painter), &job, z = 0,
                 warned = false](std::span<std::byte> bytes) mutable {
    SegmentUnion plane{as_samples<std::uint16_t>(bytes)};
    std::ranges::fill(plane.labels, 0);
    paint(z++, plane);
    if (plane.overlapped && !std::exchange(warned, true))
      job.warn(
          "some segments overlap; the voxels that they share are labelled as the last of them");
  };
  return stream_by_slice({grid, SampleType::u16, {}, true}, std::move(source));
}

}  // namespace octavo
