#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "voxels/octree/block.h"
#include "voxels/octree/voxel_box.h"

namespace octavo {

/// A set of voxels in the form that editing needs: a pointer octree whose leaves are blocks of
/// 16x16x16. No node ever changes, so the result of an edit shares all that the edit did not touch,
/// and two versions are compared without looking into what they share. Leaves past the budget for
/// memory are spilled to disk.
class BlockTree {
 public:
  struct Node;
  using Link = std::shared_ptr<const Node>;

  /// Takes cubes and blocks that do not overlap, in any order.
  class Builder {
   public:
    /// Of a block's level or more.
    void add_black(LocationCode cube);
    void add_block(const glm::ivec3& corner, const BlockBricks& bricks);
    void add(Builder&& other);
    [[nodiscard]] BlockTree finish();

   private:
    struct Part {
      LocationCode cube;
      Link node;
    };
    static Link assembled(std::span<Part>& parts, LocationCode cube);

    std::vector<Part> parts_;
  };

  BlockTree() = default;
  /// The nodes are those of a linear octree.
  explicit BlockTree(std::span<const LocationCode> nodes);

  [[nodiscard]] bool empty() const { return !root_; }
  /// The block at this corner, which may lie anywhere.
  [[nodiscard]] const BlockBricks& bricks(const glm::ivec3& corner) const;
  [[nodiscard]] BlockRows rows(const glm::ivec3& corner) const { return rows_of(bricks(corner)); }
  [[nodiscard]] bool holds(const glm::ivec3& voxel) const;
  /// White or black only if the whole box is. It looks no closer than blocks.
  [[nodiscard]] Occupancy fill(const VoxelBox& box) const;
  /// The least box round the voxels.
  [[nodiscard]] VoxelBox bounds() const;

  /// A black cube of a block's level or more, or a grey block.
  struct Piece {
    LocationCode cube;
    /// Null if it is black. It lives as long as the tree.
    const BlockBricks* bricks = nullptr;

    /// They lie in `room`, or in the piece itself.
    [[nodiscard]] std::span<const LocationCode> nodes(BlockNodes& room) const {
      return bricks != nullptr ? nodes_of(*bricks, cube.first(), room) : std::span(&cube, 1);
    }
  };
  /// In the order of their codes.
  [[nodiscard]] std::vector<Piece> pieces() const;

  /// The memory that no other tree shares.
  [[nodiscard]] std::size_t own_bytes() const;

  /// Its time follows the blocks in which both are grey.
  friend BlockTree combined(SetOperation operation, const BlockTree& first,
                            const BlockTree& second);
  friend bool operator==(const BlockTree& one, const BlockTree& other);

 private:
  explicit BlockTree(Link root) : root_(std::move(root)) {}

  /// For the cube of the greatest depth.
  Link root_;
};

inline BlockTree operator|(const BlockTree& one, const BlockTree& other) {
  return combined(SetOperation::unite, one, other);
}
inline BlockTree operator&(const BlockTree& one, const BlockTree& other) {
  return combined(SetOperation::intersect, one, other);
}
inline BlockTree operator-(const BlockTree& one, const BlockTree& other) {
  return combined(SetOperation::subtract, one, other);
}

/// Calls visit(corner, bricks) for every block that has a voxel, even within black cubes.
void for_each_block(const BlockTree& tree,
                    const std::function<void(const glm::ivec3&, const BlockBricks&)>& visit);

}  // namespace octavo
