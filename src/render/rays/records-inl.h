// Looking up a record of four numbers for each lane. Whole records are loaded and transposed, which
// is several times quicker than four gathers.
#if defined(OCTAVO_RENDER_RECORDS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef OCTAVO_RENDER_RECORDS_INL_H
#undef OCTAVO_RENDER_RECORDS_INL_H
#else
#define OCTAVO_RENDER_RECORDS_INL_H
#endif

#include "render/octree/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace octavo::HWY_NAMESPACE {

using Quad = std::array<Floats, 4>;

/// A float that this has been added to is rounded to a whole number, which is then its low bits.
inline constexpr float rounder = 1 << 23;

/// Where each lane's record begins, counted in pairs of floats.
class Records {
 public:
  /// The places are below 65,536, and have had `rounder` added.
  HWY_INLINE void set(Floats places) {
    hn::Store(hn::BitCast(words, places), words, places_.data());
  }
  [[nodiscard]] HWY_INLINE Floats places() const {
    return hn::BitCast(floats, hn::Load(words, places_.data()));
  }

  [[nodiscard]] HWY_INLINE Quad from(const float* base) const {
#if HWY_TARGET == HWY_SCALAR
    const float* record = of_lane(base, 0);
    return {hn::LoadU(floats, record), hn::LoadU(floats, record + 1), hn::LoadU(floats, record + 2),
            hn::LoadU(floats, record + 3)};
#else
    const Quad rows{every_fourth(floats, base, 0), every_fourth(floats, base, 1),
                    every_fourth(floats, base, 2), every_fourth(floats, base, 3)};
    const Floats front_even = hn::InterleaveLower(floats, rows[0], rows[2]);
    const Floats front_odd = hn::InterleaveLower(floats, rows[1], rows[3]);
    const Floats back_even = hn::InterleaveUpper(floats, rows[0], rows[2]);
    const Floats back_odd = hn::InterleaveUpper(floats, rows[1], rows[3]);
    return {hn::InterleaveLower(floats, front_even, front_odd),
            hn::InterleaveUpper(floats, front_even, front_odd),
            hn::InterleaveLower(floats, back_even, back_odd),
            hn::InterleaveUpper(floats, back_even, back_odd)};
#endif
  }

 private:
  [[nodiscard]] HWY_INLINE const float* of_lane(const float* base, int lane) const {
    return base + 2 * std::size_t{static_cast<std::uint16_t>(places_[lane])};
  }

#if HWY_TARGET != HWY_SCALAR
  /// The record of this lane, and of every fourth after it, each in a block of four lanes.
  template <class D>
  HWY_INLINE hn::Vec<D> every_fourth(D d, const float* base, int lane) const {
    if constexpr (hn::MaxLanes(D()) == 4) {
      return hn::LoadU(d, of_lane(base, lane));
    } else {
      constexpr hn::Half<D> half;
      return hn::Combine(d, every_fourth(half, base, lane + hn::MaxLanes(half)),
                         every_fourth(half, base, lane));
    }
  }
#endif

  alignas(sizeof(Floats)) std::array<std::uint32_t, lanes> places_;
};

}  // namespace octavo::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
