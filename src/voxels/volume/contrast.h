#pragma once

#include "core/image.h"
#include "core/names.h"
#include "voxels/volume/histogram.h"

namespace octavo {

/// Window and level: the range of values that runs from black to white.
struct Contrast {
  double level = 400;
  double window = 2000;

  /// NaN is black.
  [[nodiscard]] Colour grey(double value) const {
    const double share = (value - level) / window + 0.5;
    return rgb(0x010101 *
               static_cast<std::uint32_t>(share > 0 ? std::min(share, 1.0) * 255 + 0.5 : 0));
  }
  bool operator==(const Contrast&) const = default;
};

/// For CT, in Hounsfield units.
inline constexpr Names<Contrast, 4> contrast_presets{{{"bone", {400, 2000}},
                                                      {"soft tissue", {40, 400}},
                                                      {"brain", {40, 80}},
                                                      {"lung", {-600, 1500}}}};

/// The bone window for CT, or else all but the brightest few voxels.
Contrast automatic_contrast(const Histogram& histogram);

}  // namespace octavo
