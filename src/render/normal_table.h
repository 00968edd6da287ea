#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/buffer.h"
#include "octree/mask_tree.h"
#include "render/field.h"

namespace octavo {

/// A direction in two signed bytes a and b, to within a degree. It is that of (a + b, a - b, z),
/// where z is 252 - 2 max(|a|, |b|), negated if a is odd: the octahedral map of each hemisphere.
using PackedNormal = std::uint16_t;

/// For a gradient that is zero or not a number.
inline constexpr PackedNormal no_normal = 0x8080;

void pack_normals(const Field& field, std::span<const PackedVoxel> voxels, PackedNormal* normals);

/// The normals of the surface voxels, side by side. Taking them from the scan in every frame would
/// cost five scattered cache lines each. Only the sides of wholly black cubes 16 or more voxels
/// wide are not listed, so that the table's size follows the number of nodes.
class NormalTable {
 public:
  NormalTable(const MaskTree& tree, const Field& field);

  /// One brick's part of the table.
  struct Page {
    Brick listed;
    const PackedNormal* normals;

    /// Safe to call for any cell, but meaningful only for a listed one.
    [[nodiscard]] PackedNormal operator[](unsigned cell) const {
      return normals[rank_of(listed, cell)];
    }
  };

  /// For the brick in one cell of an entry of tier 1.
  [[nodiscard]] Page page(MaskTree::Entry block, int cell) const {
    const Chapter& chapter = chapters_[block.index];
    const bool paged = (chapter.paged >> cell & 1) != 0;
    const Record& record = records_[paged ? chapter.first_page + rank_of(chapter.paged, cell) : 0];
    return {record.listed_low | Brick{record.listed_high} << 32, &normals_[record.first_normal]};
  }

  [[nodiscard]] std::size_t bytes() const;

 private:
  struct Chapter {
    Brick paged = 0;
    std::uint32_t first_page = 0;
  };
  /// In halves, so as to take 12 bytes.
  struct Record {
    std::uint32_t listed_low, listed_high, first_normal;
  };

  std::vector<Chapter> chapters_;
  std::vector<Record> records_;
  Buffer<PackedNormal> normals_;
};

}  // namespace octavo
