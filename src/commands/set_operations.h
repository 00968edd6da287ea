// Set operations on voxels, on bodies, and on both at once.
#pragma once

#include "polygons/modeling/boolean/selection.h"
#include "scene/object.h"
#include "voxels/octree/set_operations.h"

namespace octavo {

/// The faces of a scan's surface, when it meets a body as polygons and no number is given.
inline constexpr int default_surface_faces = 50'000;

/// Each operand as voxels. Bodies go on the lattice of the first voxel operand, or if there is
/// none, on one grid with 2^depth voxels along the longest side of them all.
std::vector<VoxelObject> as_voxels(std::span<const Object> operands, int depth, Job& job);

/// Each operand as a body. Voxels give their smooth surface, with at most this many faces.
std::vector<BodyObject> as_bodies(std::span<const Object> operands, std::size_t faces, Job& job);

/// The objects must outlive them.
std::vector<Operand> operands_of(std::span<const BodyObject> bodies);

/// On the first operand's grid, with its scan and labels. `operation` is a union, an intersection
/// or either difference.
VoxelObject combined(BooleanOperation operation, std::span<const VoxelObject> operands, Job& job);

}  // namespace octavo
