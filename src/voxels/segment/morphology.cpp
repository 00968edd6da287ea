// Dilation is done tile by tile, 64 voxels at a time. The voxels round a tile are first smeared
// along x by the length of a row of the kernel; adding that row is then one OR for each word. The
// rows come shortest first, so each smear goes on from the last. Erosion dilates the white voxels.
#include "voxels/segment/morphology.h"

#include "core/job.h"
#include "voxels/segment/bit_rows.h"

namespace octavo {
namespace {

/// The voxels that the kernel's offsets bring into a box.
VoxelBox sources_of(const VoxelBox& box, const VoxelBox& offsets) {
  return {box.least - offsets.greatest, box.greatest - offsets.least};
}

/// ORs into `smear` the 64 voxels of each row that begin at `x`.
void add_shifted(std::span<const BitRows> columns, int x, std::span<std::uint64_t> smear) {
  const int from = x - columns[0].box().least.x;
  const int shift = from % BitRows::length;
  const std::uint64_t* low = columns[from / BitRows::length].words().data();
  const std::uint64_t* high =
      columns[(from + BitRows::length - 1) / BitRows::length].words().data();
  const int back = (BitRows::length - shift) % BitRows::length;
  for (std::size_t i = 0; i < smear.size(); ++i) smear[i] |= low[i] >> shift | high[i] << back;
}

void dilate_into(BitRows& tile, std::span<const BitRows> columns, const Kernel& kernel) {
  const VoxelBox source = columns[0].box();
  const glm::ivec3 corner = tile.box().least;
  BitRows smear(source.least, source.size().y, source.size().z);
  std::span<const Kernel::Row> left = kernel.rows;
  for (Kernel::Row done{0, 0, 1, 0}; !left.empty();) {
    heed_stop();
    const Kernel::Row next = left.front();
    // On a sheared grid, a row need not hold the one before it.
    const bool goes_on = next.first <= done.first && done.last <= next.last;
    if (!goes_on) std::ranges::fill(smear.words(), 0);
    for (int x = next.first; x <= next.last; ++x) {
      if (!goes_on || x < done.first || x > done.last)
        add_shifted(columns, corner.x - x, smear.words());
    }
    done = next;
    const std::span alike(left.begin(), std::ranges::find_if(left, [&](const Kernel::Row& row) {
                            return row.first != next.first || row.last != next.last;
                          }));
    for (int z = 0; z < BitRows::length; ++z) {
      std::uint64_t* __restrict words = tile.slice(z);
      for (const Kernel::Row& row : alike) {
        const glm::ivec3 place = corner - source.least - glm::ivec3(0, row.y, row.z);
        const std::uint64_t* from = smear.slice(place.z + z) + place.y;
        for (int y = 0; y < BitRows::length; ++y) words[y] |= from[y];
      }
    }
    left = left.subspan(alike.size());
  }
}

/// For each row of a box, how many black voxels lie before each place along it.
class RowCounts {
 public:
  RowCounts(const BlockTree& voxels, const VoxelBox& box)
      : least_(box.least),
        size_(box.size() + glm::ivec3(1, 0, 0)),
        counts_(offset({0, 0, size_.z})) {
    const std::vector<BitRows> columns = rows_covering(voxels, box);
    const int skipped = box.least.x - columns[0].box().least.x;
    for_each_place({glm::ivec3(0), {0, size_.y - 1, size_.z - 1}}, [&](const glm::ivec3& row) {
      std::uint8_t* counts = &counts_[offset(row)];
      for (int x = 0; x + 1 < size_.x; ++x) {
        const std::uint64_t word = columns[(x + skipped) / 64].slice(row.z)[row.y];
        counts[x + 1] = counts[x] + (word >> (x + skipped) % 64 & 1);
      }
    });
  }

  [[nodiscard]] const std::uint8_t* before(const glm::ivec3& voxel) const {
    return &counts_[offset(voxel - least_)];
  }

 private:
  [[nodiscard]] std::size_t offset(const glm::ivec3& place) const {
    return (std::size_t{1} * place.z * size_.y + place.y) * size_.x + place.x;
  }

  glm::ivec3 least_;
  glm::ivec3 size_;
  std::vector<std::uint8_t> counts_;
};

/// The voxels of a tile's row that have more than `half` black ones under the kernel.
std::uint64_t majority_along(const glm::ivec3& first, const RowCounts& counts, const Kernel& kernel,
                             int half) {
  std::array<int, BitRows::length> sums{};
  for (const Kernel::Row& row : kernel.rows) {
    const std::uint8_t* start = counts.before(first + glm::ivec3(row.first, row.y, row.z));
    const std::uint8_t* end = start + (row.last - row.first + 1);
    if (start[0] == end[BitRows::length - 1]) continue;
    for (int x = 0; x < BitRows::length; ++x)
      sums[x] += static_cast<std::uint8_t>(end[x] - start[x]);
  }
  std::uint64_t word = 0;
  for (int x = 0; x < BitRows::length; ++x) word |= std::uint64_t{sums[x] > half} << x;
  return word;
}

}  // namespace

BlockTree dilated(const BlockTree& voxels, const Grid& grid, const Kernel& kernel) {
  const VoxelBox offsets = kernel.box();
  const auto fill = [&](const VoxelBox& box) {
    if (voxels.fill(sources_of(box, offsets)) == Occupancy::white) return Occupancy::white;
    return voxels.fill(box) == Occupancy::black ? Occupancy::black : Occupancy::grey;
  };
  return from_tiles(grid, fill, [&](BitRows& tile) {
    dilate_into(tile, rows_covering(voxels, sources_of(tile.box(), offsets)), kernel);
  });
}

BlockTree eroded(const BlockTree& voxels, const Grid& grid, const Kernel& kernel, Beyond beyond) {
  const Kernel back = kernel.reflected();
  const VoxelBox offsets = back.box();
  const VoxelBox known =
      VoxelBox::of(grid).widened(glm::ivec3(beyond == Beyond::empty ? 1 << 20 : 0));
  const auto fill = [&](const VoxelBox& box) {
    const bool is_safe = voxels.fill(box) == Occupancy::white ||
                         voxels.fill(sources_of(box, offsets) & known) == Occupancy::black;
    return is_safe ? Occupancy::white : Occupancy::grey;
  };
  return voxels - from_tiles(grid, fill, [&](BitRows& tile) {
           std::vector<BitRows> columns = rows_covering(voxels, sources_of(tile.box(), offsets));
           for (BitRows& column : columns) column.invert_within(known);
           dilate_into(tile, columns, back);
         });
}

Octree dilated(const Octree& octree, double distance) {
  const Grid& grid = octree.grid();
  return Octree::of_blocks(
      grid, dilated(octree.blocks(), grid, Kernel::ball(grid, distance, max_margin_voxels)));
}

Octree eroded(const Octree& octree, double distance, Beyond beyond) {
  const Grid& grid = octree.grid();
  return Octree::of_blocks(
      grid, eroded(octree.blocks(), grid, Kernel::ball(grid, distance, max_margin_voxels), beyond));
}

Octree smoothed(const Octree& octree, double distance) {
  const Kernel kernel = Kernel::ball(octree.grid(), distance, max_smoothing_voxels);
  const VoxelBox offsets = kernel.box();
  const int half = kernel.voxels() / 2;
  const BlockTree& voxels = octree.blocks();
  const auto fill = [&](const VoxelBox& box) { return voxels.fill(sources_of(box, offsets)); };
  const auto make = [&](BitRows& tile) {
    const RowCounts counts(voxels, sources_of(tile.box(), offsets));
    for (int z = 0; z < BitRows::length; ++z) {
      heed_stop();
      for (int y = 0; y < BitRows::length; ++y)
        tile.slice(z)[y] =
            majority_along(tile.box().least + glm::ivec3(0, y, z), counts, kernel, half);
    }
  };
  return Octree::of_blocks(octree.grid(), from_tiles(octree.grid(), fill, make));
}

}  // namespace octavo
