// Finishes the walk in any view, by stepping each open pixel's ray through the brick's cells
// (Amanatides and Woo, 1987). It serves in perspective, and in close-ups too large for a stamp.
#if defined(OCTAVO_RENDER_RAY_PAINTER_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef OCTAVO_RENDER_RAY_PAINTER_INL_H
#undef OCTAVO_RENDER_RAY_PAINTER_INL_H
#else
#define OCTAVO_RENDER_RAY_PAINTER_INL_H
#endif

#include "render/octree/walk-inl.h"

HWY_BEFORE_NAMESPACE();
namespace octavo::HWY_NAMESPACE {

class RayPainter {
 public:
  static constexpr int place_size = 4;
  using Node = PlacedNode<place_size>;

  RayPainter(const MaskTree& tree, const View& view, Tile& tile)
      : tree_(tree),
        view_(view),
        tile_(tile),
        middle_(glm::dvec2(tile.corner) + glm::dvec2(tile.size) / 2.0) {
    const glm::dvec3 w = linear_row(view.to_picture(), 3);
    w_reach_ = Reach::along(w);
    for (int axis = 0; axis < 2; ++axis) {
      reach_[axis] = Reach::along(linear_row(view.to_picture(), axis) - middle_[axis] * w);
    }
    // A parallel view's eye is as good as any that is far beyond the grid.
    const glm::dvec3 eye = view.parallel() ? -1e9 * glm::sign(view.gaze(middle_))
                                           : view.unproject(middle_, -view.eye_distance());
    eye_ = encode(glm::clamp(eye, 0.0, max_grid_side - 1.0));
  }

  [[nodiscard]] static int leaf_tier() { return 0; }

  /// The octant of the eye. One axis's bits of two Morton numbers compare as the coordinates do.
  [[nodiscard]] HWY_INLINE int flips(const Node& node) const {
    const Morton centre = node.first + 7 * voxels_at_level(node.level - 1);
    int digit = 0;
    for (int bit = 0; bit < 3; ++bit) {
      const Morton axis = morton_z_bits << bit;
      digit |= static_cast<int>((eye_ & axis) >= (centre & axis)) << bit;
    }
    return digit;
  }

  /// Interval division. Measured from the tile's middle it is tight just where that matters, and
  /// a node that reaches behind the eye is unbounded on the right side.
  [[nodiscard]] HWY_INLINE Range range(int axis, const std::array<Eight, 4>& places, int child,
                                       int level) const {
    const Doubles zero = hn::Zero(doubles);
    const Doubles corner_w = hn::Load(doubles, &places[3][child]);
    const Range w = w_reach_.around(corner_w, 1 << level);
    const Doubles most = hn::Set(doubles, 1) / hn::Max(w.low, hn::Set(doubles, 1e-30));
    const Doubles least = hn::Set(doubles, 1) / hn::Max(w.high, hn::Set(doubles, 1e-30));
    const Range offset =
        reach_[axis].around(hn::NegMulAdd(corner_w, hn::Set(doubles, middle_[axis]),
                                          hn::Load(doubles, &places[axis][child])),
                            1 << level);
    const Doubles low = offset.low * hn::IfThenElse(offset.low < zero, most, least);
    const Doubles high = offset.high * hn::IfThenElse(offset.high > zero, most, least);
    const double middle = tile_.size[axis] / 2.0;
    return {low + hn::Set(doubles, middle - 1e-5),
            hn::IfThenElseZero(w.high > zero, high + hn::Set(doubles, middle + 1e-5))};
  }

  void paint(MaskTree::Entry brick, const Node& node, const PixelBox& box) {
    const int count = list_open_pixels(box);
    const LocalRays rays = view_.rays_near(tile_.corner + glm::ivec2(box.left, box.top),
                                           quick_decode(node.first), node.place[2]);
    const Brick cells = to_row_order(tree_.cells(brick));
    int hit_count = 0;
    for (int i = 0; i < count; i += lanes) {
      const Ints pixels = hn::LoadU(ints, &pixels_[i]);
      const Ints cell = march(rays, cells, pixels);
      const auto hit = hn::And(cell > hn::Set(ints, -1), hn::FirstN(ints, count - i));
      hit_count += compress_store(ints, pixels | hn::ShiftLeft<16>(cell), bits_of(ints, hit),
                                  &hits_[hit_count]);
    }
    const std::uint32_t first_hit = tile_.next_hit();
    const int corner = box.top * Tile::max_width + box.left;
    for (const std::int32_t hit : std::span(hits_).first(hit_count)) {
      const unsigned pixel = corner + (hit & 0xFFFF);
      tile_.hits[pixel] = first_hit + morton_cells[hit >> 16];
      tile_.open[pixel / Tile::max_width] ^= std::uint64_t{1} << pixel % Tile::max_width;
    }
    if (hit_count > 0) tile_.add_brick(node.first);
  }

 private:
  static constexpr auto morton_cells = [] {
    std::array<std::uint8_t, 64> cells{};
    for (int i = 0; i < 64; ++i) cells[i] = std::countr_zero(from_row_order(Brick{1} << i));
    return cells;
  }();

  /// Lists them as 64 y + x from the box's corner, so that every lane of a march has work.
  HWY_INLINE int list_open_pixels(const PixelBox& box) {
    int count = 0;
    const std::uint64_t columns = box.columns();
    for (int x = 0; x < box.right - box.left; x += lanes) {
      Ints pixels = hn::Iota(ints, x);
      for (int y = box.top; y < box.bottom; ++y, pixels = pixels + hn::Set(ints, Tile::max_width)) {
        count += compress_store(ints, pixels, (tile_.open[y] & columns) >> (box.left + x),
                                &pixels_[count]);
      }
    }
    return count;
  }

  /// The first of the cells, in row order, on each pixel's ray; or -1.
  static HWY_INLINE Ints march(const LocalRays& rays, Brick cells, Ints pixels) {
    const Floats column = hn::ConvertTo(floats, pixels & hn::Set(ints, Tile::max_width - 1));
    const Floats row = hn::ConvertTo(floats, hn::ShiftRight<6>(pixels));
    const std::array axes{RayAxis(rays, 0, column, row), RayAxis(rays, 1, column, row),
                          RayAxis(rays, 2, column, row)};
    // Bricks overlap by a hair, so that no ray slips between two.
    Floats enter = splat(rays.eye);
    Floats leave = splat(1e30F);
    for (const RayAxis& axis : axes) {
      const Floats low = axis.crossing(splat(-2e-5F));
      const Floats high = axis.crossing(splat(4 + 2e-5F));
      enter = hn::Max(enter, hn::Min(low, high));
      leave = hn::Min(leave, hn::Max(low, high));
    }
    auto active = hn::RebindMask(ints, enter <= leave);
    Ints found = hn::Set(ints, -1);
    if (hn::AllFalse(ints, active)) return found;

    // `state` holds the cell from bit 12 up. Below, an octal digit for each axis counts the cells
    // passed along it, and reaches 4 when the ray leaves the brick.
    Ints state = hn::Zero(ints);
    std::array<Ints, 3> step;
    std::array<Floats, 3> next;
    for (int i = 0; i < 3; ++i) {
      const auto rising = axes[i].direction > hn::Zero(floats);
      const Floats place = hn::Floor(hn::Min(hn::Max(axes[i].at(enter), splat(0)), splat(3)));
      const auto stride = static_cast<float>(row_order_strides[i] << 12);
      const auto digit = static_cast<float>(1 << 3 * i);
      const Floats passed = hn::IfThenElse(rising, place, splat(3) - place);
      state = state + hn::NearestInt(hn::MulAdd(place, splat(stride), passed * splat(digit)));
      step[i] =
          hn::NearestInt(hn::IfThenElse(rising, splat(digit + stride), splat(digit - stride)));
      next[i] = axes[i].crossing(hn::IfThenElse(rising, place + splat(1), place));
    }
    const Words low_cells = hn::Set(words, static_cast<std::uint32_t>(cells));
    const Words high_cells = hn::Set(words, cells >> 32);
    do {
      const Words cell = hn::BitCast(words, hn::ShiftRight<12>(state));
      const Words half =
          hn::IfThenElse(hn::TestBit(cell, hn::Set(words, 32)), high_cells, low_cells);
      const auto black = hn::TestBit(half, hn::Set(words, 1) << (cell & hn::Set(words, 31)));
      const auto hit = hn::And(active, hn::RebindMask(ints, black));
      found = hn::IfThenElse(hit, hn::BitCast(ints, cell), found);

      const auto along_x = next[0] <= hn::Min(next[1], next[2]);
      const auto along_y = hn::AndNot(along_x, next[1] <= next[2]);
      const std::array along{along_x, along_y, hn::Not(hn::Or(along_x, along_y))};
      for (int i = 0; i < 3; ++i) {
        next[i] = hn::IfThenElse(along[i], next[i] + hn::Abs(axes[i].inverse), next[i]);
        state = hn::IfThenElse(hn::RebindMask(ints, along[i]), state + step[i], state);
      }
      active = hn::And(hn::AndNot(hit, active), (state & hn::Set(ints, 0444)) == hn::Zero(ints));
    } while (!hn::AllFalse(ints, active));
    return found;
  }

  const MaskTree& tree_;
  const View& view_;
  Tile& tile_;
  glm::dvec2 middle_;
  std::array<Reach, 2> reach_{};
  Reach w_reach_{};
  Morton eye_ = 0;
  std::array<std::int32_t, Tile::max_pixels + Tile::overrun> pixels_;
  std::array<std::int32_t, Tile::max_pixels + Tile::overrun> hits_;
};

}  // namespace octavo::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
