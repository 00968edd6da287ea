// Other libraries doing our jobs. Each is built only if its package is installed.
#pragma once

#include <functional>

#include "core/mesh.h"
#include "render/frame.h"
#include "render/octree/model.h"
#include "render/view.h"
#include "voxels/volume/threshold.h"

namespace octavo::bench {

/// Embree's frames of a model: coherent packets of 16 rays against a high-quality tree over the
/// exposed faces, on the same tiles and threads and with the same shader as ours.
std::function<void(const View&, Frame&)> embree_renderer(const Model& model);

/// OpenVDB's tree of a scan, by copyFromDense from a mask that is thresholded in parallel. The
/// function returns the number of voxels in it.
std::function<std::uint64_t()> openvdb_builder(const Volume& scan, const Threshold& threshold);

/// OpenVDB's solid voxels of a mesh: the interior mask of its narrowest level set. The function
/// returns their number.
std::function<std::uint64_t()> openvdb_voxeliser(const Mesh& mesh, const Grid& grid);

/// Has Assimp read a mesh file, with no welding or other processing, and counts its triangles.
std::size_t assimp_triangles(const std::string& path);

}  // namespace octavo::bench
