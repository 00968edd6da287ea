#include "voxels/segment/shape.h"

#include "core/error.h"
#include "core/parallel.h"
#include "core/text.h"

namespace octavo {
namespace {

BlockRows rows_in_box(const glm::ivec3& corner, const VoxelBox& box) {
  const VoxelBox own = VoxelBox{box.least - corner, box.greatest - corner} &
                       VoxelBox{glm::ivec3(0), glm::ivec3(block_side - 1)};
  BlockRows rows{};
  for (int z = own.least.z; z <= own.greatest.z; ++z) {
    for (int y = own.least.y; y <= own.greatest.y; ++y)
      rows[z][y] = row_between(own.least.x, own.greatest.x);
  }
  return rows;
}

class Splitter {
 public:
  Splitter(const Grid& grid, int level, const FillTest& fill)
      : grid_(VoxelBox::of(grid)), level_(level), fill_(fill) {}

  void split(LocationCode cube, bool known_black = false) {
    const VoxelBox whole = VoxelBox::of(cube);
    const VoxelBox box = whole & grid_;
    if (box.empty()) return;
    const Occupancy fill = known_black ? Occupancy::black : fill_(box);
    if (fill == Occupancy::white) return;
    if (fill == Occupancy::black && box == whole) return settled.add_black(cube);
    if (cube.level() > (fill == Occupancy::black ? block_level : level_)) {
      heed_stop();
      for (int digit = 0; digit < 8; ++digit) split(cube.child(digit), fill == Occupancy::black);
      return;
    }
    count_block();
    if (fill == Occupancy::grey) return grey.push_back(whole.least);
    settled.add_block(whole.least, bricks_of(rows_in_box(whole.least, grid_)));
  }

  BlockTree::Builder settled;
  std::vector<glm::ivec3> grey;

 private:
  void count_block() {
    constexpr std::size_t most_blocks = 2'000'000;
    if (++blocks_ <= most_blocks) return;
    throw Error(
        "the result's surface passes through more than the limit of {} blocks of voxels; "
        "choose a smaller size, or crop first",
        with_commas(most_blocks));
  }

  VoxelBox grid_;
  int level_;
  const FillTest& fill_;
  std::size_t blocks_ = 0;
};

}  // namespace

BlockTree grown_from_top(const Grid& grid, int level, const FillTest& fill, const CubeMaker& make) {
  Splitter splitter(grid, level, fill);
  const auto depth =
      static_cast<int>(std::bit_width(static_cast<unsigned>(largest(grid.size) - 1)));
  splitter.split({0, std::max(depth, level)});
  const std::span grey = splitter.grey;
  // Waking another thread would cost a short stroke more than it saves.
  const std::size_t chunk = level == block_level ? 32 : 1;
  std::vector<BlockTree::Builder> parts(grey.size() / chunk + 1);
  parallel_chunks(grey.size(), chunk, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) make(grey[i], parts[begin / chunk]);
  });
  for (BlockTree::Builder& part : parts) splitter.settled.add(std::move(part));
  return splitter.settled.finish();
}

void add_within(const Grid& grid, const glm::ivec3& corner, BlockRows rows,
                BlockTree::Builder& builder) {
  if (rows == BlockRows{}) return;
  if (!grid.contains(corner + block_side - 1)) {
    const BlockRows inside = rows_in_box(corner, VoxelBox::of(grid));
    for (int z = 0; z < block_side; ++z) {
      for (int y = 0; y < block_side; ++y) rows[z][y] &= inside[z][y];
    }
  }
  builder.add_block(corner, bricks_of(rows));
}

BlockTree rasterised(const Grid& grid, const VoxelShape& shape) {
  return grown_from_top(grid, block_level, shape.fill,
                        [&](const glm::ivec3& corner, BlockTree::Builder& builder) {
                          add_within(grid, corner, shape.rows(corner), builder);
                        });
}

BlockTree within(const BlockTree& voxels, const Grid& grid, const VoxelShape& shape) {
  const auto fill = [&](const VoxelBox& box) {
    return voxels.fill(box) == Occupancy::white ? Occupancy::white : shape.fill(box);
  };
  return voxels & rasterised(grid, {fill, shape.rows});
}

VoxelShape box_shape(const VoxelBox& box) {
  return {[box](const VoxelBox& asked) {
            if ((asked & box).empty()) return Occupancy::white;
            return box.holds(asked) ? Occupancy::black : Occupancy::grey;
          },
          [box](const glm::ivec3& corner) { return rows_in_box(corner, box); }};
}

VoxelShape range_shape(const Volume& scan, const Threshold& range) {
  const auto rows = [&scan,
                     selector = SampleSelector(scan.header(), range)](const glm::ivec3& corner) {
    // The samples of one slice of the block are put side by side, and tested at one go.
    const std::size_t bytes = sample_size(scan.header().type);
    const glm::ivec3 size = glm::min(scan.grid().size - corner, block_side);
    alignas(8) std::array<std::byte, block_side * block_side * sizeof(double)> samples{};
    std::array<std::array<std::uint64_t, 4>, block_side> words{};
    for (int z = 0; z < size.z; ++z) {
      for (int y = 0; y < size.y; ++y) {
        std::copy_n(&scan.bytes()[bytes * scan.offset(corner + glm::ivec3(0, y, z))],
                    bytes * size.x, &samples[bytes * block_side * y]);
      }
      selector.select(samples.data(), block_side * block_side, words[z].data());
    }
    return std::bit_cast<BlockRows>(words);
  };
  return {[](const VoxelBox&) { return Occupancy::grey; }, rows};
}

}  // namespace octavo
