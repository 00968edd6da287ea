#include "voxels/volume/threshold.h"

#include <bit>
#include <cmath>
#include <cstring>
#include <numeric>

#include "core/text.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "voxels/volume/threshold.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace octavo::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

template <class T>
std::uint64_t select_64(const T* samples, T low, T high) {
  const hn::CappedTag<T, 64> d;
  std::uint64_t word = 0;
  for (std::size_t i = 0; i < 64; i += hn::Lanes(d)) {
    const auto values = hn::LoadU(d, samples + i);
    const auto outside = hn::Or(hn::Lt(values, hn::Set(d, low)), hn::Gt(values, hn::Set(d, high)));
    const auto is_number = hn::Eq(values, values);
    std::uint64_t bits = 0;
    hn::StoreMaskBits(d, hn::AndNot(outside, is_number), reinterpret_cast<std::uint8_t*>(&bits));
    word |= bits << i;
  }
  return word;
}

template <class T>
void select_typed(const T* samples, std::size_t count, T low, T high, std::uint64_t* words) {
  for (; count >= 64; count -= 64, samples += 64) *words++ = select_64(samples, low, high);
  if (count == 0) return;
  std::array<T, 64> rest{};
  std::copy_n(samples, count, rest.begin());
  *words = select_64(rest.data(), low, high) & ((std::uint64_t{1} << count) - 1);
}

void select_samples(SampleType type, const std::byte* samples, std::size_t count,
                    const std::byte* bounds, std::uint64_t* words) {
  with_sample_type(type, [&]<class T>(T) {
    std::array<T, 2> range{};
    std::memcpy(range.data(), bounds, sizeof range);
    select_typed(reinterpret_cast<const T*>(samples), count, range[0], range[1], words);
  });
}

}  // namespace octavo::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace octavo {
namespace {

HWY_EXPORT(select_samples);

/// Numbers the values of T in rising order, so that any sample type can be bisected.
template <class T>
struct Ranking {
  using Rank = T;
  static constexpr Rank first = std::numeric_limits<T>::min();
  static constexpr Rank last = std::numeric_limits<T>::max();
  static T sample(Rank rank) { return rank; }
};

template <std::floating_point T>
struct Ranking<T> {
  using Rank = std::conditional_t<sizeof(T) == 4, std::int32_t, std::int64_t>;
  static constexpr Rank last = std::bit_cast<Rank>(std::numeric_limits<T>::infinity());
  static constexpr Rank first = -last;
  static T sample(Rank rank) {
    return rank < 0 ? -std::bit_cast<T>(-rank) : std::bit_cast<T>(rank);
  }
};

/// The passing rank nearest to `from`, given that all beyond it up to `to` pass as well.
template <class Rank, class Test>
Rank nearest_passing(Rank from, Rank to, Test passes) {
  while (!passes(from) && from != to) {
    const Rank middle = std::midpoint(from, to);  // rounds towards `from`
    if (middle == from) return to;
    (passes(middle) ? to : from) = middle;
  }
  return from;
}

/// The samples whose values lie in the threshold. Bisecting with the real rescale, instead of
/// inverting it, keeps rounding from moving a bound by one sample.
template <class T>
std::array<T, 2> sample_bounds(const Rescale& rescale, const Threshold& threshold) {
  using R = Ranking<T>;
  const auto value = [&](auto rank) { return rescale(static_cast<double>(R::sample(rank))); };
  const auto darkest = rescale.slope < 0 ? R::last : R::first;
  const auto brightest = rescale.slope < 0 ? R::first : R::last;
  const auto from =
      nearest_passing(darkest, brightest, [&](auto rank) { return value(rank) >= threshold.low; });
  const auto to =
      nearest_passing(brightest, darkest, [&](auto rank) { return value(rank) <= threshold.high; });
  if (!threshold.holds(value(from))) return {T{1}, T{0}};
  return {R::sample(std::min(from, to)), R::sample(std::max(from, to))};
}

}  // namespace

Threshold parse_threshold(std::string_view text) {
  const std::vector<std::string_view> parts = split(text, ':');
  const std::optional<double> low = parse_number(parts.front());
  const std::optional<double> high = parts.size() == 2 ? parse_number(parts.back()) : infinity;
  if (parts.size() > 2 || !low || !high || std::isnan(*low) || std::isnan(*high)) {
    throw UsageError("'{}' is not a threshold; write LO or LO:HI, as in 300 or -190:-30", text);
  }
  if (*low > *high) throw UsageError("the threshold {} is empty: LO is above HI", text);
  return {*low, *high};
}

std::string to_string(const Threshold& threshold) {
  if (threshold.high == infinity) return fmt::format("{}", threshold.low);
  return fmt::format("{}:{}", threshold.low, threshold.high);
}

SampleSelector::SampleSelector(const ScanHeader& header, const Threshold& threshold)
    : type_(header.type) {
  with_sample_type(type_, [&]<class T>(T) {
    const std::array<T, 2> bounds = sample_bounds<T>(header.rescale, threshold);
    std::memcpy(bounds_.data(), bounds.data(), sizeof bounds);
  });
}

void SampleSelector::select(const std::byte* samples, std::size_t count,
                            std::uint64_t* words) const {
  HWY_DYNAMIC_DISPATCH(select_samples)(type_, samples, count, bounds_.data(), words);
}

}  // namespace octavo
#endif
