#include "formats/scans/segment_union.h"

#include "core/error.h"
#include "core/text.h"
#include "voxels/volume/resample.h"

namespace octavo {

void SegmentUnion::paint(std::size_t voxel, double segment) {
  const auto [under, on_top] =
      std::minmax({labels[voxel], static_cast<std::uint16_t>(std::min(segment, 65535.0))});
  labels[voxel] = on_top;
  if (under == 0 || under == on_top) return;
  const glm::ivec3 place(voxel % width, voxel / width, z);
  // Layers are painted voxel by voxel, so the row that this goes on with may not be the last.
  constexpr std::ptrdiff_t rows_in_progress = 16;
  for (CoveredRow& row : std::span(covered).last(std::min(std::ssize(covered), rows_in_progress))) {
    if (row.label == under && row.first + glm::ivec3(row.length, 0, 0) == place)
      return void(++row.length);
  }
  constexpr std::size_t most_rows = 1 << 25;
  if (covered.size() == most_rows)
    throw Error("its segments overlap in more than the limit of {} places; save fewer in one file",
                with_commas(most_rows));
  covered.push_back({place, 1, under});
}

ScanStream stream_union(const Grid& grid, std::vector<LabelName> segments, PlanePainter painter) {
  const auto legend = std::make_shared<Legend>(Legend{std::move(segments), true});
  auto source = [paint = std::move(painter), legend, width = grid.size.x,
                 z = 0](std::span<std::byte> bytes) mutable {
    SegmentUnion plane{as_samples<std::uint16_t>(bytes), width, z++, legend->covered};
    std::ranges::fill(plane.labels, 0);
    paint(plane);
  };
  ScanStream stream = stream_by_slice({grid, SampleType::u16, {}, true}, std::move(source));
  stream.legend = legend;
  return stream;
}

}  // namespace octavo
