#include "voxels/volume/resample.h"

#include <cmath>
#include <compare>
#include <memory>
#include <numeric>

#include "core/parallel.h"

namespace octavo {
namespace {

template <class T>
T nearest_sample(double value) {
  if constexpr (std::is_floating_point_v<T>) return static_cast<T>(value);
  // The greatest 64-bit integers round up, out of their type, as doubles.
  constexpr T greatest = std::numeric_limits<T>::max();
  return value >= static_cast<double>(greatest) ? greatest : static_cast<T>(std::round(value));
}

template <class T>
class Interpolator {
 public:
  Interpolator(SliceSource source, std::vector<double> places)
      : source_(std::move(source)), places_(std::move(places)) {}

  void operator()(std::span<std::byte> bytes) {
    const std::span<T> slice = as_samples<T>(bytes);
    while (read_ < 2 || (read_ < places_.size() && places_[read_ - 1] < made_)) {
      std::swap(below_, above_);
      above_.resize(slice.size());
      source_(std::as_writable_bytes(std::span(above_)));
      ++read_;
    }
    const double share = (made_++ - places_[read_ - 2]) / (places_[read_ - 1] - places_[read_ - 2]);
    for (std::size_t i = 0; i < slice.size(); ++i) {
      const auto low = static_cast<double>(below_[i]);
      slice[i] = nearest_sample<T>(low + (static_cast<double>(above_[i]) - low) * share);
    }
  }

 private:
  SliceSource source_;
  std::vector<double> places_;
  std::vector<T> below_;
  std::vector<T> above_;
  std::size_t read_ = 0;
  int made_ = 0;
};

/// The slices that become one. Blocks at their far sides may be short.
template <class T>
struct Slab {
  const T* samples;
  glm::ivec3 size;

  [[nodiscard]] const T* row(int y, int z) const {
    return samples + (static_cast<std::size_t>(z) * size.y + y) * size.x;
  }

  /// A short block counts its last voxels twice, which leaves its mean as it is.
  void halve_row(int y, std::span<T> out) const {
    using Sum = std::conditional_t<std::is_integral_v<T> && sizeof(T) <= 2, int, double>;
    std::array<const T*, 4> rows{};
    for (int k = 0; k < 4; ++k)
      rows[k] = row(std::min(2 * y + k % 2, size.y - 1), std::min(k / 2, size.z - 1));
    const auto mean = [rows](int one, int other) {
      Sum sum = 0;
      for (const T* fine : rows) sum += static_cast<Sum>(fine[one]) + static_cast<Sum>(fine[other]);
      if constexpr (std::is_integral_v<Sum>) return static_cast<T>((sum + 4) >> 3);
      return nearest_sample<T>(sum / 8.0);
    };
    for (int x = 0, whole = size.x / 2; x < whole; ++x) out[x] = mean(2 * x, 2 * x + 1);
    if (size.x % 2 == 1) out.back() = mean(size.x - 1, size.x - 1);
  }

  void take_block(const glm::ivec2& corner, int side, std::vector<T>& block) const {
    block.clear();
    for (int z = 0; z < size.z; ++z) {
      for (int y = corner.y; y < std::min(corner.y + side, size.y); ++y) {
        for (int x = corner.x; x < std::min(corner.x + side, size.x); ++x)
          block.push_back(row(y, z)[x]);
      }
    }
  }
};

template <class T>
T mean_of(const std::vector<T>& block) {
  return nearest_sample<T>(std::accumulate(block.begin(), block.end(), 0.0) /
                           static_cast<double>(block.size()));
}

/// Of equals, the greatest, so that a label does not lose to the background.
template <class T>
T commonest_of(std::vector<T>& block) {
  if (2 * std::ranges::count(block, block[0]) > std::ssize(block)) return block[0];
  std::ranges::sort(block, [](T one, T other) { return std::strong_order(one, other) < 0; });
  std::pair<std::ptrdiff_t, T> best{0, block[0]};
  for (auto run = block.begin(); run != block.end();) {
    const auto end = std::find_if(run + 1, block.end(), [&](T value) { return value != *run; });
    if (end - run >= best.first) best = {end - run, *run};
    run = end;
  }
  return best.second;
}

template <class T>
void reduce_slab(const Slab<T>& slab, int factor, bool are_labels, std::span<T> coarse) {
  const std::size_t width = (slab.size.x + factor - 1) / factor;
  parallel_chunks(coarse.size() / width, 1 + (1 << 13) / width,
                  [&](std::size_t begin, std::size_t end) {
                    std::vector<T> block;
                    for (std::size_t y = begin; y < end; ++y) {
                      const std::span<T> out = coarse.subspan(y * width, width);
                      if (factor == 2 && !are_labels) {
                        slab.halve_row(static_cast<int>(y), out);
                        continue;
                      }
                      for (std::size_t x = 0; x < width; ++x) {
                        slab.take_block(factor * glm::ivec2(x, y), factor, block);
                        out[x] = are_labels ? commonest_of(block) : mean_of(block);
                      }
                    }
                  });
}

}  // namespace

ScanStream stream_by_slice(const ScanHeader& header, SliceSource source) {
  const auto shared = std::make_shared<SliceSource>(std::move(source));
  return {header, [shared, bytes = header.slice_bytes()](std::span<std::byte> slices) {
            for (; !slices.empty(); slices = slices.subspan(bytes)) (*shared)(slices.first(bytes));
          }};
}

ScanStream evenly_resampled(const ScanHeader& header, SliceSource source,
                            std::vector<double> places) {
  return with_sample_type(header.type, [&]<class T>(T) {
    return stream_by_slice(header, Interpolator<T>(std::move(source), std::move(places)));
  });
}

void reduce_slices(const ScanHeader& header, std::span<const std::byte> fine, int factor,
                   std::span<std::byte> coarse) {
  const glm::ivec3 size(glm::ivec2(header.grid.size), fine.size() / header.slice_bytes());
  with_sample_type(header.type, [&]<class T>(T) {
    reduce_slab<T>({reinterpret_cast<const T*>(fine.data()), size}, factor,
                   header.labelled || header.is_stepped, as_samples<T>(coarse));
  });
}

ScanStream reduced(ScanStream scan, int factor) {
  ScanHeader header = scan.header;
  header.grid = header.grid.coarsened(factor);
  const int slices = scan.header.grid.size.z;
  return stream_by_slice(header, [scan = std::move(scan), factor, left = slices,
                                  fine = Buffer<std::byte>()](std::span<std::byte> slice) mutable {
    fine.resize(std::min(factor, left) * scan.header.slice_bytes());
    left -= factor;
    scan.read_slices(fine);
    reduce_slices(scan.header, fine, factor, slice);
  });
}

}  // namespace octavo
