// An octree's surface as triangles in patient space. Either kind is closed, faces outward, has no
// T-junctions, and is a 2-manifold in which no two vertices coincide.
#pragma once

#include "core/job.h"
#include "core/mesh.h"
#include "core/names.h"
#include "voxels/octree/octree.h"
#include "voxels/volume/threshold.h"

namespace octavo {

enum class SurfaceStyle { smooth, blocky };

inline constexpr Names<SurfaceStyle, 2> surface_styles{
    {{"smooth", SurfaceStyle::smooth}, {"blocky", SurfaceStyle::blocky}}};

/// A larger surface is refused with an Error.
inline constexpr std::size_t max_triangles = 100'000'000;

/// The voxels' own faces. Voxels that touch only at an edge or corner are drawn apart there by
/// 1/256 of a voxel.
Mesh blocky_surface(const Octree& octree, Job& job);

/// Passes between the centres of black and white voxels, with their steps evened out, and then
/// further by so many rounds of `smoothing`. Each shell holds the volume of its voxels.
Mesh smooth_surface(const Octree& octree, Job& job, int smoothing = 0);

/// The same, but where the scan crosses the threshold the surface follows it. The scan's grid
/// must be the size of the octree's.
Mesh smooth_surface(const Octree& octree, const Volume& scan, const Threshold& threshold, Job& job,
                    int smoothing = 0);

}  // namespace octavo
