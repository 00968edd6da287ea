// Both go slice by slice, and take a voxel beyond the scan to be like the nearest within it.
#include "voxels/segment/scan_filters.h"

#include <atomic>
#include <numeric>

#include "core/parallel.h"
#include "voxels/segment/morphology.h"

namespace octavo {
namespace {

constexpr int max_median_voxels = 8;

/// Out to three deviations, in voxels, on both sides.
std::vector<double> gaussian_weights(double deviation) {
  const auto reach = static_cast<int>(std::ceil(3 * deviation));
  std::vector<double> weights;
  for (int i = -reach; i <= reach; ++i)
    weights.push_back(std::exp(-0.5 * std::pow(i / deviation, 2)));
  const double sum = std::reduce(weights.begin(), weights.end());
  for (double& weight : weights) weight /= sum;
  return weights;
}

/// Sets `blend` to the weighted sum of the lines round line `middle`, of `count` that are as long.
template <class T>
void blend_lines(const T* lines, int middle, int count, std::span<const double> weights,
                 std::span<double> blend) {
  std::ranges::fill(blend, 0);
  for (int place = middle - static_cast<int>(weights.size() / 2); const double weight : weights) {
    const T* line = lines + blend.size() * std::clamp(place++, 0, count - 1);
    for (std::size_t i = 0; i < blend.size(); ++i)
      blend[i] += weight * static_cast<double>(line[i]);
  }
}

template <class T>
void blur_slice(const Volume& scan, const glm::dvec3& deviations, int z, T* made) {
  const glm::ivec3 size = scan.grid().size;
  const std::vector<double> along_x = gaussian_weights(deviations.x);
  const std::vector<double> along_y = gaussian_weights(deviations.y);
  const auto margin = static_cast<std::ptrdiff_t>(along_x.size() / 2);
  std::vector<double> slice(scan.grid().slice_voxels());
  std::vector<double> row(size.x + 2 * margin);
  blend_lines(scan.samples<T>().data(), z, size.z, gaussian_weights(deviations.z), slice);
  for (int y = 0; y < size.y; ++y) {
    blend_lines(slice.data(), y, size.y, along_y, std::span(row).subspan(margin, size.x));
    std::fill_n(row.begin(), margin, row[margin]);
    std::fill_n(row.rbegin(), margin, row.rbegin()[margin]);
    for (int x = 0; x < size.x; ++x)
      *made++ = nearest_sample<T>(std::inner_product(along_x.begin(), along_x.end(), &row[x], 0.0));
  }
}

template <class T>
void take_medians(const Volume& scan, const Kernel& kernel, int z, T* made) {
  const glm::ivec3 last = scan.grid().size - 1;
  std::vector<T> near(kernel.voxels());
  for_each_place({{0, 0, z}, {last.x, last.y, z}}, [&](const glm::ivec3& voxel) {
    if (voxel.x == 0) heed_stop();
    auto end = near.begin();
    for (const Kernel::Row& row : kernel.rows) {
      const T* line = &scan.samples<T>()[scan.offset(
          {0, std::clamp(voxel.y + row.y, 0, last.y), std::clamp(z + row.z, 0, last.z)})];
      for (int x = voxel.x + row.first; x <= voxel.x + row.last; ++x) {
        *end = line[std::clamp(x, 0, last.x)];
        if (!std::isnan(*end)) ++end;
      }
    }
    const auto middle = near.begin() + (end - near.begin()) / 2;
    std::nth_element(near.begin(), middle, end);
    *made++ = *middle;
  });
}

/// `fill` takes the number of a slice, and its new samples.
template <class Fill>
Volume filtered_by_slice(const Volume& scan, Job& job, Fill fill) {
  job.begin("Filtering the scan");
  ScanHeader header = scan.header();
  header.frames = 1;
  Volume made(header);
  std::atomic<int> done = 0;
  with_sample_type(header.type, [&]<class T>(T) {
    parallel_for(header.grid.size.z, [&](std::size_t z) {
      fill(static_cast<int>(z), &made.samples<T>()[z * header.grid.slice_voxels()]);
      job.advance(static_cast<double>(++done) / header.grid.size.z);
    });
  });
  return made;
}

}  // namespace

Volume gaussian_filtered(const Volume& scan, double deviation, Job& job) {
  check_reach(scan.grid(), deviation, max_smoothing_voxels);
  const glm::dvec3 deviations = deviation / scan.grid().spacing();
  return filtered_by_slice(scan, job,
                           [&](int z, auto* made) { blur_slice(scan, deviations, z, made); });
}

Volume median_filtered(const Volume& scan, double distance, Job& job) {
  const Kernel kernel = Kernel::ball(scan.grid(), distance, max_median_voxels);
  return filtered_by_slice(scan, job,
                           [&](int z, auto* made) { take_medians(scan, kernel, z, made); });
}

}  // namespace octavo
