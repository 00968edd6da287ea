#pragma once

#include <cstdint>
#include <vector>

#include "voxels/volume/threshold.h"
#include "voxels/volume/volume.h"

namespace octavo {

/// How a scan's finite values are spread, in bins of equal width.
struct Histogram {
  double lowest = 0;
  double highest = 0;
  double bin_width = 1;
  /// Bin i starts at lowest + i * bin_width.
  std::vector<std::uint64_t> counts;

  [[nodiscard]] double bin_start(std::size_t bin) const {
    return lowest + static_cast<double>(bin) * bin_width;
  }
};

Histogram histogram_of(const Volume& volume);

/// Whether the values look like Hounsfield units: much air near -1000, and tissue near 0.
bool looks_like_ct(const Histogram& histogram);

/// "HU" if so, and otherwise nothing.
inline std::string_view unit_of(const Histogram& histogram) {
  return looks_like_ct(histogram) ? "HU" : "";
}

/// Bone for CT. For anything else, the cut that best parts dark from bright (Otsu, 1979).
Threshold automatic_threshold(const Histogram& histogram);

}  // namespace octavo
