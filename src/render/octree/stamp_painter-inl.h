// Finishes the walk in a parallel view, by looking each pixel's ray up in the brick stamp.
#if defined(OCTAVO_RENDER_STAMP_PAINTER_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef OCTAVO_RENDER_STAMP_PAINTER_INL_H
#undef OCTAVO_RENDER_STAMP_PAINTER_INL_H
#else
#define OCTAVO_RENDER_STAMP_PAINTER_INL_H
#endif

#include "render/octree/brick_stamp.h"
#include "render/octree/stamp_tracer-inl.h"
#include "render/octree/walk-inl.h"

HWY_BEFORE_NAMESPACE();
namespace octavo::HWY_NAMESPACE {

class StampPainter {
 public:
  static constexpr int place_size = 2;
  using Node = PlacedNode<place_size>;

  StampPainter(const MaskTree& tree, const View& view, const BrickStamp& stamp, Tile& tile)
      : tree_(tree),
        stamp_(stamp),
        tile_(tile),
        reach_{Reach::along(linear_row(view.to_picture(), 0)),
               Reach::along(linear_row(view.to_picture(), 1))},
        tracer_(tree, stamp) {}

  [[nodiscard]] int leaf_tier() const { return stamp_.tier(); }
  [[nodiscard]] int flips(const Node& /*node*/) const { return stamp_.flips() & 7; }

  [[nodiscard]] HWY_INLINE Range range(int axis, const std::array<Eight, 2>& places, int child,
                                       int level) const {
    // The nudge keeps rounding from dropping a pixel that lies just between two nodes.
    const Doubles corner = hn::Load(doubles, &places[axis][child]);
    const Range range = reach_[axis].around(corner, 1 << level);
    return {range.low - hn::Set(doubles, tile_.corner[axis] + 1e-5),
            range.high - hn::Set(doubles, tile_.corner[axis] - 1e-5)};
  }

  HWY_INLINE void paint(MaskTree::Entry entry, const Node& node, const PixelBox& box) {
    const glm::dvec2 first_sample = stamp_.sample_at(tile_.corner + glm::ivec2(box.left, box.top),
                                                     {node.place[0], node.place[1]});
    if (entry.tier == 0) {
      paint_voxels(entry, node.first, first_sample, box);
    } else {
      paint_subtrees(entry, node.first, first_sample, box);
    }
  }

 private:
  [[nodiscard]] HWY_INLINE Brick cells_in_view_order(MaskTree::Entry entry) const {
    return flip_cells(tree_.cells(entry), stamp_.flips());
  }

  /// Calls hit(x, y, near, far, open) for each vector of pixels in the box, with the cells that
  /// their rays meet among the brick's nearer and farther 32, and a bit for each open pixel.
  template <class Hit>
  HWY_INLINE void stamp(Brick cells, const glm::ivec2& first_sample, const PixelBox& box,
                        Hit hit) const {
    const Words near_cells = hn::Set(words, static_cast<std::uint32_t>(cells));
    const Words far_cells = hn::Set(words, cells >> 32);
    const std::ptrdiff_t columns = stamp_.columns();
    const std::uint32_t* first_entry = stamp_.entries(first_sample);
    // Most of a large box has been painted already. In a small one, asking costs more than it
    // saves.
    if (columns > 2 * lanes) {
      const std::uint64_t in_box = box.columns();
      for (int y = box.top; y < box.bottom; ++y, first_entry += 2 * columns) {
        for (std::uint64_t rest = tile_.open[y] & in_box; rest != 0;) {
          const int x = std::countr_zero(rest);
          const std::uint64_t open = rest >> x & ((1 << lanes) - 1);
          const std::uint32_t* entry = first_entry + (x - box.left);
          rest ^= open << x;
          hit(x, y, hn::LoadU(words, entry) & near_cells,
              hn::LoadU(words, entry + columns) & far_cells, open);
        }
      }
      return;
    }
    for (int x = box.left; x < box.right; x += lanes, first_entry += lanes) {
      const std::uint64_t in_box = PixelBox{0, 0, std::min(box.right - x, lanes), 0}.columns();
      const std::uint32_t* entry = first_entry;
      for (int y = box.top; y < box.bottom; ++y, entry += 2 * columns) {
        hit(x, y, hn::LoadU(words, entry) & near_cells,
            hn::LoadU(words, entry + columns) & far_cells, tile_.open[y] >> x & in_box);
      }
    }
  }

  HWY_INLINE void paint_voxels(MaskTree::Entry brick, Morton first, const glm::ivec2& first_sample,
                               const PixelBox& box) {
    // A float's exponent, less its bias, is the number of an integer's only set bit.
    const Words near_base = hn::Set(words, tile_.next_hit() - 127);
    const Words far_base = near_base + hn::Set(words, 32);
    const Words flips = hn::Set(words, stamp_.flips());
    std::uint64_t any_painted = 0;
    stamp(cells_in_view_order(brick), first_sample, box,
          [&](int x, int y, Words near, Words far, std::uint64_t open) HWY_ATTR {
            const auto only_far = near == hn::Zero(words);
            const Ints met = hn::BitCast(ints, hn::IfThenElse(only_far, far, near));
            const Floats nearest = hn::Abs(hn::ConvertTo(floats, met & hn::Neg(met)));
            const Words hits = hn::ShiftRight<23>(hn::BitCast(words, nearest)) +
                               hn::IfThenElse(only_far, far_base, near_base);
            const std::uint64_t painted = open & ~bits_of(ints, met == hn::Zero(ints));
            // Not a masked store, which is slow on AMD's processors.
            std::uint32_t* row = &tile_.hits[y * Tile::max_width + x];
            hn::StoreU(hn::IfThenElse(mask_of(words, painted), hits ^ flips, hn::LoadU(words, row)),
                       words, row);
            tile_.open[y] ^= painted << x;
            any_painted |= painted;
          });
    if (any_painted != 0) tile_.add_brick(first);
  }

  void paint_subtrees(MaskTree::Entry entry, Morton first, const glm::dvec2& first_sample,
                      const PixelBox& box) {
    const Brick cells = cells_in_view_order(entry);
    const BrickStamp::FineSample corner = first_sample * double{1 << BrickStamp::fine_bits};
    const int pixel_bits = BrickStamp::fine_bits + stamp_.phase_bits();
    stamp(cells, first_sample, box,
          [&](int x, int y, Words near, Words far, std::uint64_t open) HWY_ATTR {
            for (open &= ~bits_of(words, (near | far) == hn::Zero(words)); open != 0;
                 open &= open - 1) {
              const glm::ivec2 pixel(x + std::countr_zero(open), y);
              tracer_.add(entry, cells, pixel,
                          corner + ((pixel - glm::ivec2(box.left, box.top)) << pixel_bits));
              if (tracer_.full()) tracer_.finish(entry.tier, first, tile_);
            }
          });
    tracer_.finish(entry.tier, first, tile_);
  }

  const MaskTree& tree_;
  const BrickStamp& stamp_;
  Tile& tile_;
  std::array<Reach, 2> reach_;
  StampTracer tracer_;
};

}  // namespace octavo::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
