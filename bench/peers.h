// Other libraries doing our jobs. Each is built only if its package is installed.
#pragma once

#include <functional>

#include "core/mesh.h"
#include "render/frame.h"
#include "render/octree/model.h"
#include "render/shot.h"
#include "voxels/volume/threshold.h"

namespace octavo::bench {

/// Embree's frames of a model: coherent packets of 16 rays against a high-quality tree over the
/// exposed faces, on the same tiles and threads and with the same shader as ours.
std::function<void(const View&, Frame&)> embree_renderer(const Model& model);

using DrawCrowd = std::function<void(std::span<const glm::dmat4> poses, const Shot&, Frame&)>;

/// The same faces as instances, whose poses are set and whose tree is made again for each frame.
/// The picture's sides must be multiples of 4.
DrawCrowd embree_crowd(const Model& model, std::size_t count);

/// FCL's answers for two objects, of which the second is moved.
struct GapPeer {
  std::function<bool(const glm::dmat4&)> meet;
  std::function<double(const glm::dmat4&)> distance;
};

/// Both grids must have cubic voxels, and lie along the axes from the origin.
GapPeer fcl_octrees(const Octree& still, const Octree& moved);
/// With trees of OBBRSS bounds.
GapPeer fcl_meshes(const Mesh& still, const Mesh& moved);

/// OpenVDB's tree of a scan, by copyFromDense from a mask that is thresholded in parallel. The
/// function returns the number of voxels in it.
std::function<std::uint64_t()> openvdb_builder(const Volume& scan, const Threshold& threshold);

/// OpenVDB's solid voxels of a mesh: the interior mask of its narrowest level set. The function
/// returns their number.
std::function<std::uint64_t()> openvdb_voxeliser(const Mesh& mesh, const Grid& grid);

/// Has Assimp read a mesh file, with no welding or other processing, and counts its triangles.
std::size_t assimp_triangles(const std::string& path);

}  // namespace octavo::bench
