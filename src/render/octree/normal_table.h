#pragma once

#include <atomic>
#include <cstdint>
#include <cstring>
#include <mutex>
#include <span>
#include <vector>

#include "render/octree/field.h"
#include "voxels/octree/mask_tree.h"

namespace octavo {

/// A direction in two signed bytes a and b, to within a degree. It is that of (a + b, a - b, z),
/// where z is 252 - 2 max(|a|, |b|), negated if a is odd: the octahedral map of each hemisphere.
using PackedNormal = std::uint16_t;

/// For a gradient that is zero or not a number.
inline constexpr PackedNormal no_normal = 0x8080;

PackedNormal pack_normal(const glm::vec3& direction);
/// Of no set length.
glm::vec3 unpack_normal(PackedNormal normal);

void pack_normals(const Field& field, std::span<const PackedVoxel> voxels, PackedNormal* normals);

/// The normals of the surface voxels, side by side. Taking them from the scan in every frame would
/// cost five scattered cache lines each. A block of 16x16x16 voxels is listed when it is first
/// seen, as most of a scan's surface lies inside it. Wholly black blocks are never listed, so that
/// the table's size follows the number of nodes. Any thread may call any member.
class NormalTable {
 public:
  /// Both must outlive the table.
  NormalTable(const MaskTree& tree, const Field& field);
  NormalTable(const NormalTable&) = delete;
  NormalTable& operator=(const NormalTable&) = delete;

  /// One brick's part of the table.
  struct BrickNormals {
    Brick listed;
    const PackedNormal* normals;

    /// Safe to call for any cell, but meaningful only for a listed one.
    [[nodiscard]] PackedNormal operator[](unsigned cell) const {
      return normals[rank_of(listed, cell)];
    }
  };

  /// One block's part.
  class BlockNormals {
   public:
    BlockNormals(const MaskTree& tree, const Field& field, const MaskTree::Block& block);

    /// For the brick in this cell of the block.
    [[nodiscard]] BrickNormals of_brick(int cell) const {
      const bool has_surface = (surface_bricks_ >> cell & 1) != 0;
      const std::uint16_t* record =
          &words_[has_surface ? record_words * (1 + rank_of(surface_bricks_, cell)) : 0];
      Brick listed = 0;
      std::memcpy(&listed, record, sizeof listed);
      return {listed, &words_[record[record_words - 1]]};
    }

    [[nodiscard]] std::size_t bytes() const;

   private:
    /// A brick's mask, and the place of its first normal.
    static constexpr int record_words = 5;

    Brick surface_bricks_ = 0;
    /// An empty record, one for each brick that has a surface, and then the normals.
    std::vector<std::uint16_t> words_;
  };

  [[nodiscard]] const BlockNormals& of_block(const MaskTree::Block& block) const {
    const BlockNormals* known = blocks_[block.entry.index].load(std::memory_order_acquire);
    return known != nullptr ? *known : add_block(block);
  }

  /// Takes the blocks that another table has listed, but for those near the voxels in which the two
  /// differ. Call it before any other member.
  void inherit(const NormalTable& earlier, const VoxelBox& changed);

  /// What the table takes once every block has been seen.
  [[nodiscard]] std::size_t most_bytes() const;

 private:
  const BlockNormals& add_block(const MaskTree::Block& block) const;

  const MaskTree& tree_;
  const Field& field_;
  mutable std::vector<std::atomic<const BlockNormals*>> blocks_;
  /// The same blocks, which the tables of later versions share.
  mutable std::vector<std::shared_ptr<const BlockNormals>> owners_;
  mutable std::mutex owners_mutex_;
};

}  // namespace octavo
