// One brick of a scan, copied out as floats so that rays can sample it from the first-level cache.
// Whatever the sample type, mask or threshold, the rays' own code sees only this.
#if defined(OCTAVO_RENDER_LATTICE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef OCTAVO_RENDER_LATTICE_INL_H
#undef OCTAVO_RENDER_LATTICE_INL_H
#else
#define OCTAVO_RENDER_LATTICE_INL_H
#endif

#include "render/octree/lighting-inl.h"
#include "render/rays/brick_part.h"
#include "render/rays/records-inl.h"

HWY_BEFORE_NAMESPACE();
namespace octavo::HWY_NAMESPACE {

HWY_INLINE Floats lerp(Floats from, Floats to, Floats share) {
  return hn::MulAdd(to - from, share, from);
}

/// The values at a brick's 9x9x9 corners, and at one more layer all round for gradients.
struct BrickValues {
  static constexpr int side = brick_side + 3;
  static constexpr int width = 16;
  using Row = std::array<float, width>;

  /// Calls visit(row, y, z) for the rows of the corners, and with a margin of 1 for the rest too.
  template <class Visit>
  HWY_INLINE void for_each_row(int margin, Visit visit) {
    BrickRows(margin).for_each([&](int y, int z) HWY_ATTR { visit(rows[z][y], y, z); });
  }

  [[nodiscard]] HWY_INLINE Floats at(int x, int y, int z) const {
    return hn::Load(floats, &rows[z][y][x]);
  }

  /// rows[1][1][1] is the brick's least corner.
  alignas(64) std::array<std::array<Row, side>, side> rows;
};

/// A brick's values, laid out for interpolation: each is stored beside its neighbour along y, so
/// one record of four holds a square of them, and two hold a cell.
class Lattice {
 public:
  /// value_at(x, y, z) gives a vector's worth of a row, which is numbered as in BrickValues.
  template <class ValueAt>
  HWY_INLINE void fill(const BrickRows rows, ValueAt value_at) {
    for (int z = rows.first.z; z < rows.end.z; ++z) {
      for (int x = 0; x < side; x += lanes) {
        Floats row = value_at(x, rows.first.y, z);
        for (int y = rows.first.y; y + 1 < rows.end.y; ++y) {
          const Floats next = value_at(x, y + 1, z);
          hn::StoreInterleaved2(row, next, floats, &pairs_[z * z_step + y * y_step + x * x_step]);
          row = next;
        }
      }
    }
  }

  HWY_INLINE void take(const BrickValues& values, int margin) {
    fill(BrickRows(margin), [&](int x, int y, int z) HWY_ATTR { return values.at(x, y, z); });
  }

  /// The cells that some points lie in, and their places within those.
  struct Cell {
    /// Points are measured from the brick's least corner, and must lie inside it.
    HWY_INLINE void locate(const Vector3& point) {
      constexpr std::array<float, 3> strides{x_step / 2.F, y_step / 2.F, z_step / 2.F};
      Floats place = splat(rounder);
      for (int axis = 0; axis < 3; ++axis) {
        const Floats least = hn::Floor(point[axis]);
        share[axis] = point[axis] - least;
        place = hn::MulAdd(least, splat(strides[axis]), place);
      }
      records.set(place);
    }

    /// Of a square of values, as a record holds them.
    [[nodiscard]] HWY_INLINE Floats across(const Quad& square) const {
      return lerp(lerp(square[0], square[1], share[1]), lerp(square[2], square[3], share[1]),
                  share[0]);
    }

    Vector3 share;
    Records records;
  };

  [[nodiscard]] HWY_INLINE Floats value(const Cell& cell) const {
    const auto [square] = cell.records.made_by([&](const auto& quarter) HWY_ATTR {
      return std::array{lerp(quarter.from(origin()), quarter.from(origin() + z_step),
                             quarter.spread(cell.share[2]))};
    });
    return cell.across(square);
  }

  /// Central differences over two voxels, interpolated. It needs the margin.
  [[nodiscard]] HWY_INLINE Vector3 gradient(const Cell& cell) const {
    const auto squares = cell.records.made_by([&](const auto& quarter) HWY_ATTR {
      const auto at = [&](int x, int y, int z) HWY_ATTR {
        return quarter.from(origin() + x * x_step + y * y_step + z * z_step);
      };
      const Floats share = quarter.spread(cell.share[2]);
      const std::array left{at(-1, 0, 0), at(-1, 0, 1)};
      const std::array right{at(1, 0, 0), at(1, 0, 1)};
      // The cell's own square is the inner halves of those two.
      const auto middle = [&](int z) HWY_ATTR {
#if HWY_TARGET == HWY_SCALAR
        return at(0, 0, z);
#else
        return hn::CombineShiftRightBytes<8>(floats, right[z], left[z]);
#endif
      };
      return std::array{lerp(right[0] - left[0], right[1] - left[1], share),
                        lerp(at(0, 1, 0) - at(0, -1, 0), at(0, 1, 1) - at(0, -1, 1), share),
                        lerp(middle(1) - at(0, 0, -1), at(0, 0, 2) - middle(0), share)};
    });
    return {cell.across(squares[0]), cell.across(squares[1]), cell.across(squares[2])};
  }

 private:
  static constexpr int side = BrickValues::side;
  static constexpr int x_step = 2;
  static constexpr int y_step = x_step * BrickValues::width;
  static constexpr int z_step = y_step * (side - 1);

  /// The record of the brick's least corner.
  [[nodiscard]] HWY_INLINE const float* origin() const { return &pairs_[x_step + y_step + z_step]; }

  alignas(64) std::array<float, z_step * side> pairs_;
};

}  // namespace octavo::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
