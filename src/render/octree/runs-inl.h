// Groups a tile's pixels into runs that see one voxel, so that a voxel is looked up once a row.
#if defined(OCTAVO_RENDER_RUNS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef OCTAVO_RENDER_RUNS_INL_H
#undef OCTAVO_RENDER_RUNS_INL_H
#else
#define OCTAVO_RENDER_RUNS_INL_H
#endif

#include "render/frame.h"
#include "render/octree/lanes-inl.h"
#include "render/octree/tile.h"
#include "voxels/octree/brick.h"

HWY_BEFORE_NAMESPACE();
namespace octavo::HWY_NAMESPACE {

/// A value for each run of a tile.
template <class T>
struct alignas(64) PerRun : std::array<T, Tile::max_pixels + 2 * Tile::overrun> {};

class Runs {
 public:
  explicit Runs(const Tile& tile) : tile_(tile) {
    for (int y = 0; y < tile.size.y; ++y) list_row(y);
    for (std::uint32_t i = 0; i < tile.brick_count; ++i) {
      corners_[i] = pack(quick_decode(tile.bricks[i]));
    }
  }

  /// Each run's entry of Tile::hits, row by row.
  [[nodiscard]] std::span<const std::uint32_t> hits() const {
    return std::span(hits_).first(count_);
  }

  [[nodiscard]] PackedVoxel voxel(int run) const {
    return corners_[hits_[run] / 64] + packed_cell_places[hits_[run] % 64];
  }

  /// Calls visit(x, length, voxel) for the runs of a row, from the left.
  template <class Visit>
  HWY_INLINE void for_each_in_row(int y, Visit visit) const {
    const std::uint64_t continuing = tile_.painted(y) & ~starts_[y];
    int run = first_in_row_[y];
    for (std::uint64_t rest = starts_[y]; rest != 0; rest &= rest - 1) {
      const int x = std::countr_zero(rest);
      visit(x, 1 + std::countr_one(continuing >> x >> 1), voxel(run++));
    }
  }

  /// Writes Tile::max_width pixels: their run's colour, or the background. colours[-1] is read.
  HWY_INLINE void spread(int y, const Colour* colours, Colour background, Colour* pixels) const {
    constexpr hn::CappedTag<Colour, 8> d;
    constexpr hn::Rebind<std::uint8_t, decltype(d)> bytes;
    constexpr int step = hn::MaxLanes(d);
    const std::uint64_t painted = tile_.painted(y);
    const std::uint64_t starts = starts_[y];
    const Colour* last = colours + first_in_row_[y] - 1;
    for (int x = 0; x < Tile::max_width; x += step) {
      const unsigned group = starts >> x & ((1U << step) - 1);
      auto picked = hn::LoadU(d, last + (group & 1));
      if constexpr (step > 1) {
        const auto ranks = hn::PromoteTo(d, hn::LoadU(bytes, later_starts[group >> 1].data()));
        picked = hn::TableLookupLanes(picked, hn::IndicesFromVec(d, ranks));
      }
      hn::StoreU(hn::IfThenElse(mask_of(d, painted >> x), picked, hn::Set(d, background)), d,
                 pixels + x);
      last += std::popcount(group);
    }
  }

 private:
  /// From the starts among pixels 1 to 7: how many runs each pixel is beyond pixel 0.
  static constexpr auto later_starts = [] {
    std::array<std::array<std::uint8_t, 8>, 128> ranks{};
    for (unsigned starts = 0; starts < 128; ++starts) {
      for (int x = 0; x < 8; ++x) ranks[starts][x] = std::popcount(starts & ((1U << x) - 1));
    }
    return ranks;
  }();

  HWY_INLINE void list_row(int y) {
    first_in_row_[y] = count_;
    const std::uint64_t painted = tile_.painted(y);
    starts_[y] = 0;
    if (painted == 0) return;
    const std::uint32_t* row = &tile_.hits[y * Tile::max_width];
    std::uint64_t same_as_next = 0;
    for (int x = 0; x < Tile::max_width; x += lanes) {
      same_as_next |= bits_of(words, hn::LoadU(words, row + x) == hn::LoadU(words, row + x + 1))
                      << x;
    }
    const std::uint64_t starts = painted & ~((same_as_next & painted) << 1);
    int count = count_;
    for (int x = 0; x < Tile::max_width; x += lanes) {
      count += compress_store(words, hn::Load(words, row + x), starts >> x, &hits_[count]);
    }
    starts_[y] = starts;
    count_ = count;
  }

  PerRun<std::uint32_t> hits_;
  std::array<PackedVoxel, Tile::max_pixels> corners_;
  const Tile& tile_;
  std::array<std::uint64_t, Tile::max_height> starts_;
  std::array<int, Tile::max_height> first_in_row_;
  int count_ = 0;
};

}  // namespace octavo::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
