// How a scan's values are shown in 3D, or through a slab.
#pragma once

#include "render/volume/transfer.h"
#include "voxels/volume/contrast.h"
#include "voxels/volume/range_tree.h"

namespace octavo {

enum class Mode {
  surface,  ///< no values: just the voxels that were chosen from them
  volume,   ///< a transfer function's colours, composited front to back
  mip,      ///< the greatest value along each ray
  minip,    ///< the least
  mean,
  xray,  ///< the path in water: the integral of max(0, 1 + HU / 1000), in millimetres
};

inline constexpr Names<Mode, 6> mode_names{{{"surface", Mode::surface},
                                            {"volume", Mode::volume},
                                            {"mip", Mode::mip},
                                            {"minip", Mode::minip},
                                            {"mean", Mode::mean},
                                            {"xray", Mode::xray}}};

/// Whether the mode gives each ray one value, which a window then turns to grey.
constexpr bool is_projection(Mode mode) {
  return mode != Mode::surface && mode != Mode::volume;
}

/// How opaque a projection is in front of a mask or a body, which shows through it.
inline constexpr float projection_veil = 0.35F;

struct VolumeLook {
  Mode mode = Mode::volume;
  Transfer transfer{};
  /// Of a projection.
  Contrast window{};
  /// A ray's depth is where this share of the light has been stopped.
  float depth_share = 0.5F;

  bool operator==(const VolumeLook&) const = default;
};

/// A window that suits a projection of the whole scan, from any side.
Contrast projection_window(Mode mode, const Grid& grid, const RangeTree& ranges,
                           const Histogram& histogram);

/// Points of patient space whose convex hull holds all that the look shows, but for air.
std::vector<glm::dvec3> visible_hull(const VolumeLook& look, const Grid& grid,
                                     const RangeTree& ranges);

}  // namespace octavo
