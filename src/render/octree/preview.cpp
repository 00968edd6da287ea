#include "render/octree/preview.h"

#include "core/parallel.h"
#include "voxels/octree/build.h"

namespace octavo {
namespace {

constexpr std::uint64_t most_voxels = 12'000'000;

std::shared_ptr<const Volume> every_nth(const Volume& scan, int step) {
  const Grid grid{(scan.grid().size + step - 1) / step,
                  scan.grid().index_to_patient * glm::dmat4(glm::dmat3(step))};
  auto result =
      std::make_shared<Volume>(ScanHeader{grid, scan.header().type, scan.header().rescale});
  with_sample_type(scan.header().type, [&]<class T>(T) {
    parallel_for(grid.size.z, [&](std::size_t z) {
      T* out = &result->samples<T>()[result->offset({0, 0, z})];
      for (int y = 0; y < grid.size.y; ++y) {
        const T* row = &scan.samples<T>()[scan.offset(step * glm::ivec3(0, y, z))];
        for (int x = 0; x < grid.size.x; ++x) *out++ = row[x * step];
      }
    });
  });
  return result;
}

}  // namespace

ThresholdPreview::ThresholdPreview(const std::shared_ptr<const Volume>& scan) {
  int step = 1;
  while (scan->grid().coarsened(step).voxels() > most_voxels) ++step;
  scan_ = step == 1 ? scan : every_nth(*scan, step);
}

std::shared_ptr<const Model> ThresholdPreview::model(const Threshold& threshold,
                                                     std::span<const HalfSpace> cuts) const {
  Job job;
  Octree octree = build_octree(*scan_, threshold, job);
  return std::make_shared<const Model>(cuts.empty() ? std::move(octree) : clipped(octree, cuts),
                                       scan_, threshold);
}

}  // namespace octavo
