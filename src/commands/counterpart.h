// Every object has a counterpart: a body's is its octree, and an octree's is its surface.
#pragma once

#include "bridge/voxelise.h"
#include "scene/object.h"
#include "voxels/octree/surface.h"

namespace octavo {

inline constexpr int default_depth = 8;

/// With 2^depth voxels along the body's longest side. An empty body gives no voxels.
VoxelObject voxels_of(const BodyObject& object, int depth, Fill fill, Job& job);

/// As plain triangles, which is all that a file needs; at most `triangles` of them, if given.
Mesh surface_of(const VoxelObject& voxels, SurfaceStyle style, std::optional<std::size_t> triangles,
                Job& job);

/// The same as a body, whose faces are named after `label`.
BodyObject surface_body(const VoxelObject& voxels, SurfaceStyle style,
                        std::optional<std::size_t> faces, std::string_view label, Job& job);

}  // namespace octavo
