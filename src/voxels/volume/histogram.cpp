#include "voxels/volume/histogram.h"

#include <cmath>
#include <mutex>
#include <numeric>

#include "core/parallel.h"

namespace octavo {
namespace {

constexpr std::size_t max_bins = 4096;
constexpr std::size_t samples_per_task = std::size_t{1} << 20;

template <class T>
bool is_finite(T sample) {
  if constexpr (std::is_floating_point_v<T>) return std::isfinite(sample);
  return true;
}

/// The least and greatest finite sample; zeros if there is none.
template <class T>
std::pair<T, T> extremes(std::span<const T> samples) {
  using Limits = std::numeric_limits<T>;
  std::pair<T, T> all{Limits::max(), Limits::lowest()};
  std::mutex mutex;
  parallel_chunks(samples.size(), samples_per_task, [&](std::size_t begin, std::size_t end) {
    T low = Limits::max();
    T high = Limits::lowest();
    for (const T sample : samples.subspan(begin, end - begin)) {
      if (!is_finite(sample)) continue;
      low = std::min(low, sample);
      high = std::max(high, sample);
    }
    const std::scoped_lock lock(mutex);
    all = {std::min(all.first, low), std::max(all.second, high)};
  });
  return all.first <= all.second ? all : std::pair<T, T>{};
}

template <class T>
Histogram count_samples(std::span<const T> samples, const Rescale& rescale) {
  const auto [low, high] = extremes(samples);
  const auto darkest = static_cast<double>(rescale.slope < 0 ? high : low);
  const auto brightest = static_cast<double>(rescale.slope < 0 ? low : high);
  const double span = std::min(std::abs(brightest - darkest), std::numeric_limits<double>::max());
  // Whole numbers get bins of whole width, or some bins would hold more values than others.
  const double exact_width = span / (max_bins - 1);
  const double width = exact_width == 0        ? 1
                       : std::is_integral_v<T> ? std::ceil(exact_width)
                                               : exact_width;
  Histogram result{rescale(darkest), rescale(brightest), width * std::abs(rescale.slope), {}};
  result.counts.resize(static_cast<std::size_t>(span / width) + 1);

  const auto last_bin = static_cast<double>(result.counts.size() - 1);
  std::mutex mutex;
  parallel_chunks(
      samples.size(), samples_per_task, [&, darkest](std::size_t begin, std::size_t end) {
        std::array<std::uint32_t, max_bins> counts{};
        for (const T sample : samples.subspan(begin, end - begin)) {
          if (!is_finite(sample)) continue;
          ++counts[static_cast<int>(
              std::min(std::abs(static_cast<double>(sample) - darkest) / width, last_bin))];
        }
        const std::scoped_lock lock(mutex);
        for (std::size_t bin = 0; bin < result.counts.size(); ++bin)
          result.counts[bin] += counts[bin];
      });
  return result;
}

double share_within(const Histogram& histogram, const Threshold& range) {
  double within = 0;
  double all = 0;
  for (std::size_t bin = 0; bin < histogram.counts.size(); ++bin) {
    const auto count = static_cast<double>(histogram.counts[bin]);
    all += count;
    if (range.holds(histogram.bin_start(bin))) within += count;
  }
  return all > 0 ? within / all : 0;
}

/// The first bin of the brighter class.
std::size_t otsu_bin(const std::vector<std::uint64_t>& counts) {
  double total = 0;
  double total_moment = 0;
  for (std::size_t bin = 0; bin < counts.size(); ++bin) {
    total += static_cast<double>(counts[bin]);
    total_moment += static_cast<double>(bin * counts[bin]);
  }
  std::size_t best_bin = 0;
  double best_variance = 0;
  double dark = 0;
  double dark_moment = 0;
  for (std::size_t bin = 1; bin < counts.size(); ++bin) {
    dark += static_cast<double>(counts[bin - 1]);
    dark_moment += static_cast<double>((bin - 1) * counts[bin - 1]);
    if (dark == 0 || dark == total) continue;
    const double gap = (total_moment - dark_moment) / (total - dark) - dark_moment / dark;
    const double variance = dark * (total - dark) * gap * gap;
    if (variance > best_variance) std::tie(best_variance, best_bin) = std::pair(variance, bin);
  }
  return best_bin;
}

}  // namespace

Histogram histogram_of(const Volume& volume) {
  return with_sample_type(volume.header().type, [&]<class T>(T) {
    return count_samples(volume.samples<T>(), volume.header().rescale);
  });
}

bool looks_like_ct(const Histogram& histogram) {
  return share_within(histogram, {-1100, -800}) > 0.01 &&
         share_within(histogram, {-200, 200}) > 0.01 &&
         share_within(histogram, {-1100, -800}) > 2 * share_within(histogram, {-700, -400});
}

Threshold automatic_threshold(const Histogram& histogram) {
  const Threshold bone = value_named(tissue_presets, "bone");
  if (looks_like_ct(histogram) && share_within(histogram, bone) > 0.001) return bone;
  return {histogram.bin_start(otsu_bin(histogram.counts))};
}

}  // namespace octavo
