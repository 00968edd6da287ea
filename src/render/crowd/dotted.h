#pragma once

#include "render/crowd/crowd.h"

namespace octavo {

inline constexpr int dot_tile_side = 128;

/// A model of a crowd, with the dots that suit its size and the side that is seen.
struct Dotted {
  explicit Dotted(const Sighting& seen);

  const Sighting* sighting;
  const DotCloud::Aspect* aspect;
  /// From the cloud's cells to the picture, and its first three columns.
  glm::dmat4 map;
  glm::mat3x4 cell_edges;
  /// In pixels: 1, or 2 if even the voxels are too wide for that.
  int dot_side;
};

}  // namespace octavo
