// Follows single rays down from an entry whose cells are subtrees, for voxels smaller than pixels.
#if defined(OCTAVO_RENDER_STAMP_TRACER_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef OCTAVO_RENDER_STAMP_TRACER_INL_H
#undef OCTAVO_RENDER_STAMP_TRACER_INL_H
#else
#define OCTAVO_RENDER_STAMP_TRACER_INL_H
#endif

#include "render/octree/brick_stamp.h"
#include "render/octree/lanes-inl.h"
#include "render/octree/tile.h"
#include "voxels/octree/mask_tree.h"

HWY_BEFORE_NAMESPACE();
namespace octavo::HWY_NAMESPACE {

/// Which way a ray goes next cannot be predicted, so a step has no branch, and all rays take their
/// steps in turn. That also lets their cache misses overlap.
class StampTracer {
 public:
  StampTracer(const MaskTree& tree, const BrickStamp& stamp) : tree_(tree), stamp_(stamp) {}

  /// Adds the ray of a pixel of the tile, which meets some of the entry's cells.
  HWY_INLINE void add(MaskTree::Entry entry, Brick cells_in_view_order, const glm::ivec2& pixel,
                      const BrickStamp::FineSample& sample) {
    levels_[entry.tier][count_] = {cells_in_view_order & stamp_.cells_at(sample), sample,
                                   entry.index, 0};
    rays_[count_] = {static_cast<std::uint16_t>(count_), static_cast<std::uint8_t>(1 << entry.tier),
                     static_cast<std::uint8_t>(pixel.x), static_cast<std::uint8_t>(pixel.y)};
    count_ += levels_[entry.tier][count_].untried != 0 ? 1 : 0;
  }

  [[nodiscard]] bool full() const { return count_ == capacity; }

  /// Traces the rays that were added, all for one entry, and paints the pixels of those that hit.
  void finish(int top_tier, Morton first, Tile& tile) {
    std::array<Ray, capacity> arrived;
    int arrived_count = 0;
    while (count_ > 0) {
      int going = 0;
      for (Ray ray : std::span(rays_).first(count_)) {
        step(ray);
        arrived[arrived_count] = ray;
        rays_[going] = ray;
        arrived_count += ray.pending & 1;
        going += static_cast<int>(ray.pending != 0) & ~ray.pending;
      }
      count_ = going;
    }
    for (const Ray& ray : std::span(arrived).first(arrived_count)) {
      Morton voxel = first + (std::countr_zero(levels_[0][ray.slot].untried) ^ stamp_.flips());
      for (int tier = 1; tier <= top_tier; ++tier)
        voxel += Morton{levels_[tier][ray.slot].cell} << 6 * tier;
      tile.paint(ray.x, ray.y, voxel);
    }
  }

 private:
  static constexpr int capacity = 128;

  struct Ray {
    std::uint16_t slot;    ///< in levels_
    std::uint8_t pending;  ///< a bit for each tier at which cells are untried; bit 0 is a hit
    std::uint8_t x, y;
  };

  /// A ray within one entry.
  struct Level {
    Brick untried;
    BrickStamp::FineSample sample;
    std::uint32_t entry;
    std::uint32_t cell;  ///< the one being tried
  };

  /// Tries the nearest untried cell of the lowest entry that has one.
  HWY_INLINE void step(Ray& ray) {
    const int tier = std::countr_zero(ray.pending);
    Level& level = levels_[tier][ray.slot];
    const int cell = std::countr_zero(level.untried) ^ stamp_.flips();
    const MaskTree::Entry child = tree_.child({tier, level.entry}, cell);
    const BrickStamp::FineSample sample = stamp_.sample_in_cell(level.sample, cell);
    const Brick met = flip_cells(tree_.cells(child), stamp_.flips()) & stamp_.cells_at(sample);
    level.cell = cell;
    level.untried &= level.untried - 1;
    ray.pending ^= (static_cast<int>(level.untried == 0) * 2 + static_cast<int>(met != 0))
                   << (tier - 1);
    levels_[tier - 1][ray.slot] = {met, sample, child.index, 0};
  }

  const MaskTree& tree_;
  const BrickStamp& stamp_;
  std::array<Ray, capacity> rays_;
  std::array<std::array<Level, capacity>, max_depth / 2> levels_;
  int count_ = 0;
};

}  // namespace octavo::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
