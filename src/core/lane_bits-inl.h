// Between the masks of vectors and plain bits.
#if defined(OCTAVO_CORE_LANE_BITS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef OCTAVO_CORE_LANE_BITS_INL_H
#undef OCTAVO_CORE_LANE_BITS_INL_H
#else
#define OCTAVO_CORE_LANE_BITS_INL_H
#endif

#include <hwy/highway.h>

#include <array>
#include <bit>
#include <cstdint>

HWY_BEFORE_NAMESPACE();
namespace octavo::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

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

/// For each set of eight lanes, their numbers in rising order.
inline constexpr auto chosen_lanes = [] {
  std::array<std::array<std::uint8_t, 8>, 256> table{};
  for (unsigned bits = 0; bits < 256; ++bits) {
    for (unsigned rest = bits, count = 0; rest != 0; rest &= rest - 1)
      table[bits][count++] = std::countr_zero(rest);
  }
  return table;
}();

/// Stores the 32-bit lanes that have a bit, side by side, and returns how many they are. It may
/// write a whole vector. With AVX2, Highway 1.0's own would copy a table of 1 KB at each call.
template <class D>
HWY_INLINE int compress_store(D d, hn::Vec<D> values, std::uint64_t bits, hn::TFromD<D>* out) {
  constexpr std::size_t count = hn::MaxLanes(D());
  const auto own = static_cast<std::uint16_t>(bits & ((1U << count) - 1));
  if constexpr (count == 8) {
    constexpr hn::Rebind<std::int32_t, D> numbers;
    const auto order =
        hn::PromoteTo(numbers, hn::LoadU(hn::Rebind<std::uint8_t, D>(), chosen_lanes[own].data()));
    hn::StoreU(hn::TableLookupLanes(values, hn::IndicesFromVec(d, order)), d, out);
  } else {
    hn::CompressBitsStore(values, reinterpret_cast<const std::uint8_t*>(&own), d, out);
  }
  return std::popcount(own);
}

}  // namespace octavo::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
