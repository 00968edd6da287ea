// Vector tools that the renderer's kernels share. Like every -inl.h file, this is compiled once
// for each instruction set.
#if defined(OCTAVO_RENDER_LANES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef OCTAVO_RENDER_LANES_INL_H
#undef OCTAVO_RENDER_LANES_INL_H
#else
#define OCTAVO_RENDER_LANES_INL_H
#endif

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

/// Just wide enough for a mask's bits. Highway moves those through memory, and a wider integer
/// would keep the compiler from turning that into a move between registers.
template <class D>
using MaskBits = std::conditional_t<(hn::MaxLanes(D()) > 8), std::uint16_t, std::uint8_t>;

/// One bit a lane.
template <class D>
HWY_INLINE std::uint64_t bits_of(D d, hn::Mask<D> mask) {
  MaskBits<D> bits = 0;
  hn::StoreMaskBits(d, mask, reinterpret_cast<std::uint8_t*>(&bits));
  return bits;
}

/// Ignores the bits beyond the last lane.
template <class D>
HWY_INLINE hn::Mask<D> mask_of(D d, std::uint64_t bits) {
  const auto narrow = static_cast<MaskBits<D>>(bits);
  return hn::LoadMaskBits(d, reinterpret_cast<const std::uint8_t*>(&narrow));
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
