#pragma once

#include "render/octree/layer.h"
#include "render/rays/ray_picture.h"
#include "render/surface/edge_pixels.h"

namespace octavo {

/// What all tiles of one picture of a smooth surface share.
struct SurfaceTask {
  /// Rays stop at the depths `behind`. `edges` marks the pixels that get more than one.
  SurfaceTask(const Layer& drawn, bool is_shaded, const Raster<float>& depths_behind,
              const EdgePixels& edge_pixels, RayPicture& into);

  [[nodiscard]] BrickNote note_of(const glm::ivec3& corner) const {
    return notes != nullptr ? notes->at(corner) : BrickNote();
  }

  const Layer& layer;
  bool shaded;
  const Raster<float>& behind;
  const EdgePixels& edges;
  RayPicture& picture;

  /// It begins one voxel before the grid, so that the surface closes there.
  Grid lattice;
  /// In the lattice's voxel space. Each is negative inside.
  std::vector<glm::dvec4> cuts;
  bool follows_scan;
  /// Null unless the surface follows the scan everywhere, with no cuts or edits.
  BrickNotes* notes = nullptr;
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
