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

/// A brick's cells in row order, and the least box round them.
struct MarchedBrick {
  HWY_INLINE explicit MarchedBrick(Brick brick) : cells(to_row_order(brick)) {
    constexpr std::array<Brick, 3> lowest_layers{0x1111111111111111, 0xFFFF, 0x000F000F000F000F};
    for (int axis = 0; axis < 3; ++axis) {
      unsigned layers = 0;
      for (int i = 0; i < 4; ++i)
        layers |= unsigned{(cells & lowest_layers[axis] << i * row_order_strides[axis]) != 0} << i;
      least[axis] = static_cast<float>(std::countr_zero(layers));
      greatest[axis] = static_cast<float>(std::bit_width(layers) - 1);
    }
  }

  Brick cells;
  glm::vec3 least, greatest;
};

/// A vector of rays on their way through a brick.
class March {
 public:
  /// Only the first `count` pixels have rays.
  HWY_INLINE March(const LocalRays& rays, const MarchedBrick& brick, Ints pixels, int count) {
    const Floats column = hn::ConvertTo(floats, pixels & hn::Set(ints, Tile::max_width - 1));
    const Floats row = hn::ConvertTo(floats, hn::ShiftRight<6>(pixels));
    const std::array axes{RayAxis(rays, 0, column, row), RayAxis(rays, 1, column, row),
                          RayAxis(rays, 2, column, row)};
    // Bricks overlap by a hair, so that no ray slips between two.
    Floats enter = splat(rays.eye);
    Floats leave = splat(1e30F);
    for (int i = 0; i < 3; ++i) {
      const Floats low = axes[i].crossing(splat(brick.least[i] - 2e-5F));
      const Floats high = axes[i].crossing(splat(brick.greatest[i] + (1 + 2e-5F)));
      enter = hn::Max(enter, hn::Min(low, high));
      leave = hn::Min(leave, hn::Max(low, high));
    }
    active = hn::And(hn::RebindMask(ints, enter <= leave), hn::FirstN(ints, count));
    Floats state = splat(0);
    for (int i = 0; i < 3; ++i) {
      const auto rising = axes[i].direction > hn::Zero(floats);
      const Floats least = splat(brick.least[i]);
      const Floats greatest = splat(brick.greatest[i]);
      const Floats place = hn::Floor(hn::Min(hn::Max(axes[i].at(enter), least), greatest));
      const auto stride = static_cast<float>(row_order_strides[i] << 12);
      const auto digit = static_cast<float>(1 << 3 * i);
      const Floats passed = splat(3) + hn::IfThenElse(rising, place - greatest, least - place);
      state = hn::MulAdd(place, splat(stride), hn::MulAdd(passed, splat(digit), state));
      steps_[i] =
          hn::NearestInt(hn::IfThenElse(rising, splat(digit + stride), splat(digit - stride)));
      next_[i] = axes[i].crossing(hn::IfThenElse(rising, place + splat(1), place));
      strides_[i] = hn::Abs(axes[i].inverse);
    }
    state_ = hn::NearestInt(state);
    found = hn::Set(ints, -1);
  }

  /// Each active ray ends in its cell if that is black, and otherwise goes on to the next.
  HWY_INLINE void step(const MarchedBrick& brick) {
    const Words cell = hn::BitCast(words, hn::ShiftRight<12>(state_));
    const Words half =
        hn::IfThenElse(hn::TestBit(cell, hn::Set(words, 32)), hn::Set(words, brick.cells >> 32),
                       hn::Set(words, static_cast<std::uint32_t>(brick.cells)));
    const auto black = hn::TestBit(half, hn::Set(words, 1) << (cell & hn::Set(words, 31)));
    const auto hit = hn::And(active, hn::RebindMask(ints, black));
    found = hn::IfThenElse(hit, hn::BitCast(ints, cell), found);

    const auto along_x = next_[0] <= hn::Min(next_[1], next_[2]);
    const auto along_y = hn::AndNot(along_x, next_[1] <= next_[2]);
    const std::array along{along_x, along_y, hn::Not(hn::Or(along_x, along_y))};
    for (int i = 0; i < 3; ++i) {
      next_[i] = next_[i] + hn::IfThenElseZero(along[i], strides_[i]);
      state_ = state_ + hn::IfThenElseZero(hn::RebindMask(ints, along[i]), steps_[i]);
    }
    active = hn::And(hn::AndNot(hit, active), (state_ & hn::Set(ints, 0444)) == hn::Zero(ints));
  }

  hn::Mask<decltype(ints)> active;
  /// The first black cell on each ray, or -1.
  Ints found;

 private:
  /// It holds the cell from bit 12 up. Below, an octal digit for each axis counts the cells passed
  /// along it, and reaches 4 when the ray leaves the box.
  Ints state_;
  std::array<Ints, 3> steps_;
  /// Where each ray meets the next wall across each axis, and how far apart those are.
  std::array<Floats, 3> next_;
  std::array<Floats, 3> strides_;
};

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
    const MarchedBrick cells(tree_.cells(brick));
    int hit_count = 0;
    const auto start = [&](int i) HWY_ATTR {
      return March(rays, cells, hn::LoadU(ints, &pixels_[i]), count - i);
    };
    const auto finish = [&](const March& march, int i) HWY_ATTR {
      hit_count +=
          compress_store(ints, hn::LoadU(ints, &pixels_[i]) | hn::ShiftLeft<16>(march.found),
                         bits_of(ints, march.found > hn::Set(ints, -1)), &hits_[hit_count]);
    };
    // Each step waits for the last, so two vectors go side by side.
    int i = 0;
    for (; i + lanes < count; i += 2 * lanes) {
      March one = start(i);
      March other = start(i + lanes);
      while (!hn::AllFalse(ints, hn::Or(one.active, other.active))) {
        one.step(cells);
        other.step(cells);
      }
      finish(one, i);
      finish(other, i + lanes);
    }
    if (i < count) {
      March last = start(i);
      while (!hn::AllFalse(ints, last.active)) last.step(cells);
      finish(last, i);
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
