// Every object has a counterpart: a body's is its octree, and an octree's is its surface.
#pragma once

#include "bridge/voxelise.h"
#include "scene/object.h"
#include "voxels/octree/surface.h"

namespace octavo {

inline constexpr int default_depth = 8;

/// With 2^depth voxels along the body's longest side. An empty body gives no voxels.
VoxelObject voxels_of(const BodyObject& object, int depth, Fill fill, Job& job);

/// How STEP and IGES get a body's curved faces.
enum class Curves { as_they_are, as_facets };

/// How voxels become a mesh, and a body becomes CAD faces.
struct SurfaceChoice {
  SurfaceStyle style = SurfaceStyle::smooth;
  /// The most that it should have.
  std::optional<std::size_t> triangles{};
  /// Rounds of it, for the smooth style.
  int smoothing = 0;
  Curves curves = Curves::as_they_are;
};

inline constexpr int max_smoothing = 200;

/// As plain triangles, which is all that a file needs.
Mesh surface_of(const VoxelObject& voxels, const SurfaceChoice& choice, Job& job);

/// The same in so many triangles, whatever it takes: if the voxels have too many parts and holes
/// for that, they are wrapped until they have few enough, with a warning.
Mesh coarse_surface_of(const VoxelObject& voxels, std::size_t triangles, Job& job);

/// The surface as a body, whose faces are named after `label`.
BodyObject surface_body(const VoxelObject& voxels, const SurfaceChoice& choice,
                        std::string_view label, Job& job);

}  // namespace octavo
