#include "voxels/segment/bit_rows.h"

namespace octavo {
namespace {

template <class Visit>
void for_each_block_in(const VoxelBox& box, Visit visit) {
  for_each_place({box.least >> block_level, box.greatest >> block_level},
                 [&](const glm::ivec3& place) { visit(block_side * place); });
}

}  // namespace

void BitRows::read(const BlockTree& tree) {
  for_each_block_in(box(), [&](const glm::ivec3& corner) {
    const BlockBricks& bricks = tree.bricks(corner);
    if (&bricks == &white_block) return;
    static const BlockRows black_rows = rows_of(black_block);
    const BlockRows rows = &bricks == &black_block ? black_rows : rows_of(bricks);
    const glm::ivec3 shift = corner - least_;
    for (int z = std::max(shift.z, 0); z < std::min(shift.z + block_side, slices_); ++z) {
      std::uint64_t* words = slice(z);
      const int end = std::min(shift.y + block_side, rows_);
      for (int y = std::max(shift.y, 0); y < end; ++y)
        words[y] |= std::uint64_t{rows[z - shift.z][y - shift.y]} << shift.x;
    }
  });
}

void BitRows::invert_within(const VoxelBox& box) {
  const VoxelBox own{box.least - least_, box.greatest - least_};
  const auto below = [](int place) {
    return place >= length ? ~std::uint64_t{0} : (std::uint64_t{1} << std::max(place, 0)) - 1;
  };
  const std::uint64_t columns = below(own.greatest.x + 1) & ~below(own.least.x);
  for (int z = 0; z < slices_; ++z) {
    const bool has_slice = z >= own.least.z && z <= own.greatest.z;
    std::uint64_t* words = slice(z);
    for (int y = 0; y < rows_; ++y)
      words[y] = has_slice && y >= own.least.y && y <= own.greatest.y ? columns & ~words[y] : 0;
  }
}

void BitRows::write(const Grid& grid, BlockTree::Builder& builder) const {
  for_each_block_in(box() & VoxelBox::of(grid), [&](const glm::ivec3& corner) {
    const glm::ivec3 shift = corner - least_;
    BlockRows rows;
    for (int z = 0; z < block_side; ++z) {
      for (int y = 0; y < block_side; ++y) rows[z][y] = slice(shift.z + z)[shift.y + y] >> shift.x;
    }
    add_within(grid, corner, rows, builder);
  });
}

BlockTree from_tiles(const Grid& grid, const FillTest& fill,
                     const std::function<void(BitRows&)>& make) {
  constexpr int tile_level = 6;
  return grown_from_top(grid, tile_level, fill,
                        [&](const glm::ivec3& corner, BlockTree::Builder& builder) {
                          BitRows tile(corner, BitRows::length, BitRows::length);
                          make(tile);
                          tile.write(grid, builder);
                        });
}

std::vector<BitRows> rows_covering(const BlockTree& tree, const VoxelBox& box) {
  std::vector<BitRows> columns;
  for (int x = box.least.x & -block_side; x <= box.greatest.x; x += BitRows::length) {
    columns.emplace_back(glm::ivec3(x, box.least.y, box.least.z), box.size().y, box.size().z)
        .read(tree);
  }
  return columns;
}

}  // namespace octavo
