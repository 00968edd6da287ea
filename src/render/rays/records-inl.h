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
  /// A quarter of the lanes' records, side by side in one vector: those of lane `First` and of
  /// every fourth after it. With no vectors, it is number `First` of the only record.
  template <int First>
  class Quarter {
   public:
    HWY_INLINE explicit Quarter(const Records& records) {
      for (std::size_t i = 0; i < starts_.size(); ++i)
        starts_[i] =
            2 * std::size_t{static_cast<std::uint16_t>(records.places_[(First + 4 * i) % lanes])};
    }

#if HWY_TARGET == HWY_SCALAR
    [[nodiscard]] HWY_INLINE Floats from(const float* base) const {
      return hn::LoadU(floats, base + starts_[0] + First);
    }
    [[nodiscard]] static HWY_INLINE Floats spread(Floats values) { return values; }
#else
    [[nodiscard]] HWY_INLINE Floats from(const float* base) const { return load(floats, base); }
    /// Each of these lanes' values, in all four places of its record.
    [[nodiscard]] static HWY_INLINE Floats spread(Floats values) {
      return hn::Broadcast<First>(values);
    }
#endif

   private:
#if HWY_TARGET != HWY_SCALAR
    template <class D>
    HWY_INLINE hn::Vec<D> load(D d, const float* base) const {
      if constexpr (hn::MaxLanes(D()) == 4) {
        return hn::LoadU(d, base + starts_[0]);
      } else if constexpr (hn::MaxLanes(D()) == 8) {
        constexpr hn::Half<D> half;
        return hn::Combine(d, hn::LoadU(half, base + starts_[1]),
                           hn::LoadU(half, base + starts_[0]));
      } else {
        // Each of these is one masked load.
        hn::Vec<D> records = hn::LoadDup128(d, base + starts_[3]);
        for (int i = 2; i >= 0; --i)
          records = hn::IfThenElse(mask_of(d, 0xF << 4 * i), hn::LoadDup128(d, base + starts_[i]),
                                   records);
        return records;
      }
    }
#endif

    std::array<std::size_t, (lanes + 3) / 4> starts_;
  };

  /// The places are below 65,536, and have had `rounder` added.
  HWY_INLINE void set(Floats places) {
    hn::Store(hn::BitCast(words, places), words, places_.data());
  }
  [[nodiscard]] HWY_INLINE Floats places() const {
    return hn::BitCast(floats, hn::Load(words, places_.data()));
  }

  /// Records that are worked out from stored ones, which saves transposing each of those.
  /// make(quarter) returns an array of them.
  template <class Make>
  [[nodiscard]] HWY_INLINE auto made_by(Make make) const {
    const std::array quarters{make(Quarter<0>(*this)), make(Quarter<1>(*this)),
                              make(Quarter<2>(*this)), make(Quarter<3>(*this))};
    std::array<Quad, std::tuple_size_v<typename decltype(quarters)::value_type>> made;
    for (std::size_t i = 0; i < made.size(); ++i)
      made[i] = transposed({quarters[0][i], quarters[1][i], quarters[2][i], quarters[3][i]});
    return made;
  }

  [[nodiscard]] HWY_INLINE Quad from(const float* base) const {
    return made_by([&](const auto& quarter) HWY_ATTR { return std::array{quarter.from(base)}; })[0];
  }

 private:
  static HWY_INLINE Quad transposed(const Quad& quarters) {
#if HWY_TARGET == HWY_SCALAR
    return quarters;
#else
    const Floats front_even = hn::InterleaveLower(floats, quarters[0], quarters[2]);
    const Floats front_odd = hn::InterleaveLower(floats, quarters[1], quarters[3]);
    const Floats back_even = hn::InterleaveUpper(floats, quarters[0], quarters[2]);
    const Floats back_odd = hn::InterleaveUpper(floats, quarters[1], quarters[3]);
    return {hn::InterleaveLower(floats, front_even, front_odd),
            hn::InterleaveUpper(floats, front_even, front_odd),
            hn::InterleaveLower(floats, back_even, back_odd),
            hn::InterleaveUpper(floats, back_even, back_odd)};
#endif
  }

  alignas(sizeof(Floats)) std::array<std::uint32_t, lanes> places_;
};

}  // namespace octavo::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
