#include "voxels/volume/contrast.h"

#include <numeric>

namespace octavo {

Contrast automatic_contrast(const Histogram& histogram) {
  if (looks_like_ct(histogram)) return value_named(contrast_presets, "bone");
  const std::vector<std::uint64_t>& counts = histogram.counts;
  // The first bin is mostly background, and would drown the rest.
  const std::uint64_t outliers =
      std::accumulate(counts.begin() + 1, counts.end(), std::uint64_t{0}) / 500;
  std::size_t top = counts.size() - 1;
  for (std::uint64_t above = counts[top]; top > 1 && above <= outliers; above += counts[top]) --top;
  const double window = std::max(histogram.bin_start(top) - histogram.lowest, histogram.bin_width);
  return {histogram.lowest + window / 2, window};
}

}  // namespace octavo
