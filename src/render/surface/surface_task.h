#pragma once

#include "render/octree/layer.h"
#include "render/rays/ray_picture.h"

namespace octavo {

/// What all tiles of one picture of a smooth surface share.
struct SurfaceTask {
  /// Rays stop at the depths `behind`. `edges` marks the pixels that get more than one.
  SurfaceTask(const Layer& drawn, bool is_shaded, const Raster<float>& depths_behind,
              const Raster<std::uint8_t>& edge_pixels, RayPicture& into);

  const Layer& layer;
  bool shaded;
  const Raster<float>& behind;
  const Raster<std::uint8_t>& edges;
  RayPicture& picture;

  /// It begins one voxel before the grid, so that the surface closes there.
  Grid lattice;
  /// In the lattice's voxel space. Each is negative inside.
  std::vector<glm::dvec4> cuts;
  bool follows_scan;
  /// Of the threshold.
  glm::vec2 ends{0};
  /// A value outside it, to stand for those that are not finite.
  float absent = 0;
  /// The field is never nearer to zero at a voxel.
  float least_size = 0.02F;
};

/// The mean of one colour and a square of others, `side` a side.
Colour mean_colour(Colour one, const Image& others, const glm::ivec2& corner, int side);

}  // namespace octavo
