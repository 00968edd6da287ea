#pragma once

#include <functional>

#include "render/frame.h"
#include "render/view.h"

namespace octavo {

/// Calls draw(tile's own view, its corner) for each square tile of rays, in parallel, and adds up
/// their work. A tile is 64 a side, or in a large picture `widest`.
FrameStats for_each_ray_tile(const View& view, int widest,
                             const std::function<FrameStats(const View&, const glm::ivec2&)>& draw);

/// The same voxels, in a voxel space that has the centre of the first at `first_centre`. Bricks are
/// cut from that space, so that their corners are voxel centres.
Grid lattice_of(const Grid& grid, const glm::dvec3& first_centre);

/// The longest step of a ray at rest, in voxels. A close-up shows finer faults, so there it is
/// less.
inline float still_step(double voxel_pixels) {
  return static_cast<float>(std::clamp(1.55 / voxel_pixels, 0.2, 0.72));
}

/// What rays have gathered in front of a frame, before it is laid over that. There may be fewer
/// rays than pixels. Its sides are rounded up to whole packets of rays.
struct RayPicture {
  /// Makes it clear, with one ray for each square of `pixels_apart` pixels a side, and with the
  /// frame's depths. Returns the view whose pixels are the rays.
  View begin(const Frame& frame, const View& view, int pixels_apart);
  /// Interpolates the colours between rays. Depths and values are the nearest ray's.
  void lay_over(Frame& frame) const;

  Image colours;
  /// Where each ray must stop; afterwards, where it did.
  Raster<float> depth;
  /// Empty unless the frame has values.
  Raster<float> values;
  int spacing = 1;
  /// Without the rounding.
  glm::ivec2 rays{0};
};

}  // namespace octavo
