// Each voxel has a height, in 256 steps. Water rises from the seeds: the lowest voxel in the queue
// hands its owner on to its free neighbours, which join the queue. Of equal heights, the first in
// is the first out, so a plateau is parted in its middle.
#include "voxels/segment/watershed.h"

#include <cmath>
#include <deque>
#include <utility>

#include "core/error.h"
#include "core/parallel.h"
#include "core/statistics.h"
#include "voxels/segment/shape.h"

namespace octavo {
namespace {

constexpr int block_voxels = voxels_at_level(block_level);
constexpr VoxelBox block_box{{0, 0, 0}, {block_side - 1, block_side - 1, block_side - 1}};

/// A voxel's number within its block.
int cell_number(const glm::ivec3& place) {
  return (place.z * block_side + place.y) * block_side + place.x;
}

template <class T>
double relief_at(const Volume& scan, const glm::ivec3& voxel, Frontier frontier,
                 const glm::dvec3& spacing) {
  const auto sample = [&](const glm::ivec3& place) {
    return static_cast<double>(scan.samples<T>()[scan.offset(place)]);
  };
  if (frontier != Frontier::edges)
    return (frontier == Frontier::dark ? -1 : 1) * scan.header().rescale(sample(voxel));
  glm::dvec3 gradient;
  for (int axis = 0; axis < 3; ++axis) {
    const glm::ivec3 step = octant(4 >> axis);
    gradient[axis] =
        sample(glm::min(voxel + step, scan.grid().size - 1)) - sample(glm::max(voxel - step, 0));
  }
  return glm::length(gradient / spacing);
}

class Watershed {
 public:
  Watershed(const Volume& scan, const BlockTree& region, Frontier frontier)
      : scan_(scan), region_(region), frontier_(frontier), spacing_(scan.grid().spacing()) {
    for_each_block(region, [&](const glm::ivec3& corner, const BlockBricks&) {
      firsts_.push_back(encode(corner));
    });
    if (firsts_.size() >= std::min(most_blocks, memory_limit() / 8 / block_voxels))
      throw Error("the region is too large to grow in; crop it, or choose a smaller one");
    cells_.resize((firsts_.size() + 1) * block_voxels);
    std::fill_n(&cells_[firsts_.size() * block_voxels], block_voxels, Cell{0, barred});
    neighbours_.resize(firsts_.size());
    with_sample_type(scan.header().type, [&]<class T>(T) {
      const glm::dvec2 range = relief_range<T>();
      parallel_for(firsts_.size(), [&](std::size_t block) { prepare<T>(block, range); });
    });
  }

  void plant(const BlockTree& seed, std::uint8_t owner) {
    for_each_block(seed & region_, [&](const glm::ivec3& corner, const BlockBricks& bricks) {
      const BlockRows rows = rows_of(bricks);
      const std::uint32_t first = block_at(corner) * block_voxels;
      for (int row = 0; row < block_side * block_side; ++row) {
        for_each_bit(rows[row / block_side][row % block_side], [&](int x) {
          const std::uint32_t voxel = first + row * block_side + x;
          if (std::exchange(cells_[voxel].owner, owner) == free) queues_[0].push_back(voxel);
        });
      }
    });
  }

  void flood(Job& job) {
    for (int level = 0; level < levels; ++level) {
      job.advance(static_cast<double>(level) / levels);
      for (std::deque<std::uint32_t>& queue = queues_[level]; !queue.empty(); queue.pop_front())
        spread_from(queue.front(), level);
    }
  }

  [[nodiscard]] std::vector<BlockTree> parts(std::size_t count) const {
    std::vector<BlockTree::Builder> builders(count);
    std::vector<BlockRows> rows(levels);
    for (std::size_t block = 0; block < firsts_.size(); ++block) {
      heed_stop();
      std::fill_n(rows.begin(), count + 1, BlockRows{});
      for_each_place(block_box,
                     [&, cells = &cells_[block * block_voxels]](const glm::ivec3& place) {
                       rows[cells[cell_number(place)].owner][place.z][place.y] |= 1 << place.x;
                     });
      for (std::size_t i = 0; i < count; ++i)
        add_within(scan_.grid(), decode(firsts_[block]), rows[i + 1], builders[i]);
    }
    std::vector<BlockTree> trees(count);
    std::ranges::transform(builders, trees.begin(), &BlockTree::Builder::finish);
    return trees;
  }

 private:
  struct Cell {
    std::uint8_t height;
    std::uint8_t owner;
  };
  static constexpr int levels = 256;
  static constexpr std::uint8_t free = 0;
  static constexpr std::uint8_t barred = 255;
  /// So that a voxel's number has 32 bits.
  static constexpr std::size_t most_blocks = (1 << 20) - 1;

  /// Any block outside the region is the one after the last, which is all barred.
  [[nodiscard]] std::uint32_t block_at(const glm::ivec3& corner) const {
    if (!scan_.grid().contains(corner)) return firsts_.size();
    const auto found = std::ranges::lower_bound(firsts_, encode(corner));
    return found != firsts_.end() && *found == encode(corner) ? found - firsts_.begin()
                                                              : firsts_.size();
  }

  /// From a sample of the region's voxels, less its extremes, so that a metal filling does not take
  /// all the steps.
  template <class T>
  [[nodiscard]] glm::dvec2 relief_range() const {
    std::vector<double> sample;
    for (std::size_t block = 0; block < firsts_.size(); block += firsts_.size() / 256 + 1) {
      const glm::ivec3 corner = decode(firsts_[block]);
      const BlockRows rows = region_.rows(corner);
      for (int z = 0; z < block_side; ++z) {
        for_each_bit(rows[z][(5 * z + block) % block_side], [&](int x) {
          const glm::ivec3 voxel = corner + glm::ivec3(x, (5 * z + block) % block_side, z);
          const double relief = relief_at<T>(scan_, voxel, frontier_, spacing_);
          if (std::isfinite(relief)) sample.push_back(relief);
        });
      }
    }
    return {quantile(sample, 0.001), quantile(sample, 0.999)};
  }

  template <class T>
  void prepare(std::size_t block, const glm::dvec2& range) {
    const glm::ivec3 corner = decode(firsts_[block]);
    for (int side = 0; side < 6; ++side)
      neighbours_[block][side] =
          block_at(corner + (side % 2 == 0 ? -block_side : block_side) * octant(4 >> side / 2));
    const BlockRows rows = region_.rows(corner);
    const double scale = (levels - 3) / std::max(range[1] - range[0], 1e-30);
    Cell* cells = &cells_[block * block_voxels];
    std::fill_n(cells, block_voxels, Cell{0, barred});
    for (int row = 0; row < block_side * block_side; ++row) {
      for_each_bit(rows[row / block_side][row % block_side], [&](int x) {
        const glm::ivec3 place(x, row % block_side, row / block_side);
        const double height =
            1.5 + (relief_at<T>(scan_, corner + place, frontier_, spacing_) - range[0]) * scale;
        // What is not a number is the highest of all.
        cells[cell_number(place)] = {
            static_cast<std::uint8_t>(std::max(0.0, std::min(levels - 1.0, height))), free};
      });
    }
  }

  void spread_from(std::uint32_t voxel, int level) {
    const std::uint8_t owner = cells_[voxel].owner;
    for (int side = 0; side < 6; ++side) {
      const std::uint32_t stride = 1U << block_level * (side / 2);
      const std::uint32_t field = (block_side - 1) * stride;
      const bool is_upper = side % 2 == 1;
      const std::uint32_t next = (voxel & field) != (is_upper ? field : 0)
                                     ? (is_upper ? voxel + stride : voxel - stride)
                                     : neighbours_[voxel / block_voxels][side] * block_voxels +
                                           (voxel % block_voxels ^ field);
      Cell& cell = cells_[next];
      if (cell.owner != free) continue;
      cell.owner = owner;
      queues_[std::max<int>(cell.height, level)].push_back(next);
      if (next % block_voxels == 0) heed_stop();
    }
  }

  const Volume& scan_;
  const BlockTree& region_;
  Frontier frontier_;
  glm::dvec3 spacing_;
  /// Of each block: its first voxel, and the blocks on its six sides.
  std::vector<Morton> firsts_;
  std::vector<std::array<std::uint32_t, 6>> neighbours_;
  Buffer<Cell> cells_;
  std::array<std::deque<std::uint32_t>, levels> queues_;
};

}  // namespace

std::vector<BlockTree> grown_from_seeds(const Volume& scan, const BlockTree& region,
                                        std::span<const BlockTree> seeds, Frontier frontier,
                                        Job& job) {
  if (seeds.size() > max_seeds)
    throw Error("there may be {} seeds at most; join some by union", max_seeds);
  job.begin("Growing from the seeds");
  Watershed watershed(scan, region, frontier);
  for (std::size_t i = 0; i < seeds.size(); ++i) watershed.plant(seeds[i], i + 1);
  watershed.flood(job);
  return watershed.parts(seeds.size());
}

}  // namespace octavo
