// Vector tools that the renderer's kernels share. Like every -inl.h file, this is compiled once
// for each instruction set.
#if defined(OCTAVO_RENDER_LANES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef OCTAVO_RENDER_LANES_INL_H
#undef OCTAVO_RENDER_LANES_INL_H
#else
#define OCTAVO_RENDER_LANES_INL_H
#endif

#include "core/lane_bits-inl.h"
#include "render/view.h"
#include "voxels/transform/decode-inl.h"

HWY_BEFORE_NAMESPACE();
namespace octavo::HWY_NAMESPACE {

inline constexpr hn::CappedTag<float, 16> floats;
inline constexpr hn::RebindToUnsigned<decltype(floats)> words;
inline constexpr hn::RebindToSigned<decltype(floats)> ints;
inline constexpr int lanes = hn::MaxLanes(floats);
using Floats = hn::Vec<decltype(floats)>;
using Words = hn::Vec<decltype(words)>;
using Ints = hn::Vec<decltype(ints)>;

HWY_INLINE Floats splat(float value) {
  return hn::Set(floats, value);
}

/// One axis of the rays of several pixels.
struct RayAxis {
  Floats start;
  Floats direction;  ///< never zero
  Floats inverse;

  /// `column` and `row` count from the pixel that `rays` was made for.
  HWY_INLINE RayAxis(const LocalRays& rays, int axis, Floats column, Floats row) {
    const auto at_pixel = [&](float base, float per_column, float per_row) HWY_ATTR {
      return hn::MulAdd(column, splat(per_column), hn::MulAdd(row, splat(per_row), splat(base)));
    };
    start = at_pixel(rays.start[axis], rays.start_per_column[axis], rays.start_per_row[axis]);
    direction = at_pixel(rays.direction[axis], rays.direction_per_column[axis],
                         rays.direction_per_row[axis]);
    direction = hn::CopySignToAbs(hn::Max(hn::Abs(direction), splat(1e-20F)), direction);
    inverse = splat(1) / direction;
  }

  [[nodiscard]] HWY_INLINE Floats at(Floats t) const { return hn::MulAdd(t, direction, start); }
  [[nodiscard]] HWY_INLINE Floats crossing(Floats plane) const { return (plane - start) * inverse; }
};

}  // namespace octavo::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
