// The paper's task: the transformed corners of the visible faces of every black node.
#pragma once

#include <span>
#include <vector>

#include "core/buffer.h"
#include "octree/neighbours.h"
#include "transform/basis.h"

namespace octavo {

enum class Tuning { stated, tuned };

inline constexpr Names<Tuning, 2> tuning_names{
    {{"stated", Tuning::stated}, {"tuned", Tuning::tuned}}};

/// The sides of a node that can face a viewer who looks along +z after the map. In a parallel
/// view these are the same one, two or three for all nodes. In perspective they are all six.
std::vector<Side> visible_sides(const glm::dmat4& map);

/// The numbers of the corners on these sides, rising: 4, 6, 7 or 8 of them.
std::vector<int> corners_of(std::span<const Side> sides);

struct CornerTask {
  std::span<const LocationCode> nodes;
  int depth = 0;
  glm::dmat4 map{1};  ///< from voxel space
  std::vector<int> corners;
};

/// Transformed corners: x, y, z, and under a perspective map w, before the divide. Nodes come in
/// groups of `lanes`, so that vector code writes each coordinate with one store.
class Corners {
 public:
  /// Leaves the values unset. `lanes` is a power of two.
  void reshape(const CornerTask& task, std::size_t lanes);

  /// The corner task.corners[slot] of task.nodes[node].
  [[nodiscard]] glm::vec4 at(std::size_t node, std::size_t slot) const {
    const float* x = &values_[offset(node) + slot * coordinates_ * lanes_];
    return {x[0], x[lanes_], x[2 * lanes_], coordinates_ == 4 ? x[3 * lanes_] : 1};
  }

  /// Where to write from the group that begins with this node.
  [[nodiscard]] float* from(std::size_t node) { return &values_[offset(node)]; }
  [[nodiscard]] std::size_t coordinates() const { return coordinates_; }
  [[nodiscard]] std::size_t floats_per_node() const { return floats_per_node_; }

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

/// Nodes for each parallel task: a multiple of every vector's lanes.
inline constexpr std::size_t corner_chunk = 8192;

/// Fills `corners`, in parallel, and returns the number of matrix products that it took.
std::uint64_t transform_corners(const CornerTask& task, Method method, Tuning tuning,
                                Corners& corners);

}  // namespace octavo
