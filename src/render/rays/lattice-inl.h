// One brick of a scan, copied out as floats so that rays can sample it from the first-level cache.
// Whatever the sample type, mask or threshold, the rays' own code sees only this.
#if defined(OCTAVO_RENDER_LATTICE_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef OCTAVO_RENDER_LATTICE_INL_H
#undef OCTAVO_RENDER_LATTICE_INL_H
#else
#define OCTAVO_RENDER_LATTICE_INL_H
#endif

#include "render/octree/lighting-inl.h"
#include "render/rays/records-inl.h"
#include "voxels/volume/range_tree.h"

HWY_BEFORE_NAMESPACE();
namespace octavo::HWY_NAMESPACE {

inline constexpr int brick_level = RangeTree::leaf_level;
inline constexpr int brick_side = RangeTree::leaf_side;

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
    for (int z = 1 - margin; z < side - 1 + margin; ++z) {
      for (int y = 1 - margin; y < side - 1 + margin; ++y) visit(rows[z][y], y, z);
    }
  }

  /// rows[1][1][1] is the brick's least corner.
  alignas(64) std::array<std::array<Row, side>, side> rows;
};

/// A brick's values, laid out for interpolation: each is stored beside its neighbour along y, so
/// one record of four holds a square of them, and two hold a cell.
class Lattice {
 public:
  HWY_INLINE void take(const BrickValues& values, int margin) {
    for (int z = 1 - margin; z < side - 1 + margin; ++z) {
      for (int y = 1 - margin; y < side - 2 + margin; ++y) {
        for (int x = 0; x < BrickValues::width; x += lanes) {
          hn::StoreInterleaved2(hn::Load(floats, &values.rows[z][y][x]),
                                hn::Load(floats, &values.rows[z][y + 1][x]), floats,
                                &pairs_[z * z_step + y * y_step + x * x_step]);
        }
      }
    }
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
    return lerp(cell.across(square(cell, 0)), cell.across(square(cell, z_step)), cell.share[2]);
  }

  /// Central differences over two voxels, interpolated. It needs the margin.
  [[nodiscard]] HWY_INLINE Vector3 gradient(const Cell& cell) const {
    const Slopes lower = slopes(cell, 0);
    const Slopes upper = slopes(cell, z_step);
    const Floats below = cell.across(square(cell, -z_step));
    const Floats above = cell.across(square(cell, 2 * z_step));
    return {lerp(lower.along_x, upper.along_x, cell.share[2]),
            lerp(lower.along_y, upper.along_y, cell.share[2]),
            lerp(upper.value - below, above - lower.value, cell.share[2])};
  }

 private:
  static constexpr int side = BrickValues::side;
  static constexpr int x_step = 2;
  static constexpr int y_step = x_step * BrickValues::width;
  static constexpr int z_step = y_step * (side - 1);

  struct Slopes {
    Floats value, along_x, along_y;
  };

  [[nodiscard]] HWY_INLINE Quad square(const Cell& cell, int offset) const {
    return cell.records.from(&pairs_[x_step + y_step + z_step + offset]);
  }

  /// Within one layer of the lattice.
  [[nodiscard]] HWY_INLINE Slopes slopes(const Cell& cell, int layer) const {
    const Quad left = square(cell, layer - x_step);
    const Quad right = square(cell, layer + x_step);
    const Floats value = cell.across({left[2], left[3], right[0], right[1]});
    const Floats along_x = cell.across(difference(right, left));
    return {value, along_x,
            cell.across(difference(square(cell, layer + y_step), square(cell, layer - y_step)))};
  }

  static HWY_INLINE Quad difference(const Quad& a, const Quad& b) {
    return {a[0] - b[0], a[1] - b[1], a[2] - b[2], a[3] - b[3]};
  }

  alignas(64) std::array<float, z_step * side> pairs_;
};

}  // namespace octavo::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
