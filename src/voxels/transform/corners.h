// The paper's task: the transformed corners of the visible faces of every black node.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "core/buffer.h"
#include "voxels/octree/neighbours.h"
#include "voxels/transform/basis.h"
#include "voxels/transform/motion.h"

namespace octavo {

enum class Tuning { stated, tuned };

inline constexpr Names<Tuning, 2> tuning_names{
    {{"stated", Tuning::stated}, {"tuned", Tuning::tuned}}};

/// The sides of a node that can face a viewer who looks along +z after the map. In a parallel
/// view these are the same one, two or three for all nodes. In perspective they are all six.
std::vector<Side> visible_sides(const glm::dmat4& map);

/// The numbers of the corners on these sides, rising: 4, 6, 7 or 8 of them.
std::vector<int> corners_of(std::span<const Side> sides);

/// What is wanted of each node.
struct CornerTask {
  int depth = 0;
  glm::dmat4 map{1};  ///< from voxel space
  std::vector<int> corners;

  [[nodiscard]] std::size_t coordinates() const { return is_affine(map) ? 3 : 4; }
};

using Nodes = std::span<const LocationCode>;

/// Transformed corners: x, y, z, and under a perspective map w, before the divide. Nodes come in
/// groups of `lanes`, so that vector code writes each coordinate with one store.
class Corners {
 public:
  /// Leaves the values unset. `lanes` is a power of two.
  void reshape(const CornerTask& task, std::size_t nodes, std::size_t lanes);

  /// The corner task.corners[slot] of a node.
  [[nodiscard]] glm::vec4 at(std::size_t node, std::size_t slot) const {
    const float* x = &values_[offset(node) + slot * coordinates_ * lanes_];
    return {x[0], x[lanes_], x[2 * lanes_], coordinates_ == 4 ? x[3 * lanes_] : 1};
  }

  /// Where to write from the group that begins with this node.
  [[nodiscard]] float* from(std::size_t node) { return &values_[offset(node)]; }

 private:
  [[nodiscard]] std::size_t offset(std::size_t node) const {
    const std::size_t lane = node & (lanes_ - 1);
    return (node - lane) * floats_per_node_ + lane;
  }

  Buffer<float> values_;
  std::size_t lanes_ = 1;
  std::size_t coordinates_ = 3;
  std::size_t floats_per_node_ = 0;
};

/// One method, set up for one task, to be run on any number of batches of nodes.
struct CornerKernel {
  /// The Corners layout that it writes.
  std::size_t lanes = 1;
  std::uint64_t setup_products = 0;
  /// Writes the nodes' corners from `out` on, and returns the matrix products that this took.
  std::function<std::uint64_t(Nodes nodes, float* out)> write;
};

CornerKernel corner_kernel(const CornerTask& task, Method method, Tuning tuning);

/// Runs the kernel in parallel, and returns the matrix products beyond those of its set-up.
std::uint64_t transform_corners(const CornerTask& task, const CornerKernel& kernel, Nodes nodes,
                                Corners& corners);

}  // namespace octavo
