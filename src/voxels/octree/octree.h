#pragma once

#include <atomic>
#include <mutex>
#include <optional>
#include <span>

#include "core/buffer.h"
#include "voxels/octree/block_tree.h"

namespace octavo {

/// The most black nodes in one list. An octree that is made of blocks may have any number.
inline constexpr std::size_t max_nodes = 100'000'000;

/// Throws Error, with advice, if a list of this many nodes would be over the limit.
void check_node_count(std::size_t nodes);

/// Past this many nodes, an octree is built of blocks, which take about a bit for each voxel of a
/// grey one and can be spilled to disk. It follows the budget for memory.
std::size_t most_nodes_to_list();

/// Black nodes, sorted, disjoint and fully merged: eight black siblings never occur.
class NodeList {
 public:
  /// Adds a node that does not begin before the last one. Nothing happens if that one holds it.
  void append(LocationCode node);
  /// Adds the voxels from `first` up to `end`, which lie after all that is here.
  void append_run(Morton first, Morton end);
  /// Adds nodes that lie after all that is here, and that cannot merge with it or each other.
  void append_merged(std::span<const LocationCode> nodes);
  void reserve(std::size_t nodes) { codes_.reserve(nodes); }

  [[nodiscard]] std::span<const LocationCode> codes() const { return codes_; }
  bool operator==(const NodeList&) const = default;

 private:
  Buffer<LocationCode> codes_;
};

/// A linear octree: the black nodes of a cube of 2^depth voxels a side, in whose least corner the
/// grid lies. Every node lies within the grid.
///
/// The same voxels can be had as a BlockTree, for editing. It is made from either form, and makes
/// the other when that is first asked for, on any thread. Copies share both.
class Octree {
 public:
  Octree() : Octree({}, NodeList()) {}
  Octree(const Grid& grid, NodeList nodes);
  static Octree of_blocks(const Grid& grid, BlockTree blocks);

  /// The same voxels in another grid of the same size.
  [[nodiscard]] Octree on(const Grid& grid) const {
    Octree copy = *this;
    copy.grid_ = grid;
    return copy;
  }

  [[nodiscard]] const Grid& grid() const { return grid_; }
  [[nodiscard]] int depth() const;
  /// Throws Error if there are more than max_nodes; for_each_node has no limit.
  [[nodiscard]] std::span<const LocationCode> nodes() const {
    if (!forms_->has_nodes.load(std::memory_order_acquire)) make_nodes();
    return forms_->nodes.codes();
  }
  /// Shows it all the nodes in order, some at a time.
  void visit_nodes(const std::function<void(std::span<const LocationCode>)>& visit) const;
  [[nodiscard]] std::uint64_t node_count() const;
  [[nodiscard]] const BlockTree& blocks() const;
  /// These voxels on the same grid. They are listed as nodes if this octree was.
  [[nodiscard]] Octree alike(BlockTree blocks) const;
  /// Whether it was made from blocks, so that its nodes may cost a pass over them all.
  [[nodiscard]] bool is_of_blocks() const { return forms_->is_of_blocks; }
  [[nodiscard]] bool empty() const { return is_of_blocks() ? blocks().empty() : nodes().empty(); }
  /// The memory that it takes, less the blocks that it shares with others.
  [[nodiscard]] std::size_t own_bytes() const;

  /// The black node that holds a voxel, which may lie outside the grid.
  [[nodiscard]] std::optional<LocationCode> find(const glm::ivec3& voxel) const;
  /// The black nodes that share a voxel with a cube: one that holds it, or those inside it.
  [[nodiscard]] std::span<const LocationCode> overlapping(LocationCode cube) const;

  bool operator==(const Octree& other) const;

 private:
  struct Forms {
    NodeList nodes;
    BlockTree blocks;
    bool is_of_blocks = false;
    std::atomic<bool> has_nodes = false;
    std::atomic<bool> has_blocks = false;
    /// Zero until it is known.
    std::atomic<std::uint64_t> node_count = 0;
    std::mutex mutex;
  };

  void make_nodes() const;

  Grid grid_;
  std::shared_ptr<Forms> forms_ = std::make_shared<Forms>();
};

template <class Visit>
void for_each_node(const Octree& octree, Visit visit) {
  octree.visit_nodes([&](std::span<const LocationCode> nodes) {
    for (const LocationCode node : nodes) visit(node);
  });
}

/// The octree cut off at a smaller depth, on a coarser grid. A cell is black if any voxel in it is.
Octree coarsened(const Octree& octree, int depth);

}  // namespace octavo
