#include "voxels/volume/resample.h"

#include <cmath>
#include <memory>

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

template <class T>
class Reducer {
 public:
  Reducer(ScanStream scan, int factor)
      : scan_(std::move(scan)), factor_(factor), size_(scan_.header.grid.coarsened(factor).size) {}

  void operator()(std::span<std::byte> bytes) {
    const std::span<T> slice = as_samples<T>(bytes);
    const int depth = block_length(made_++, 2);
    fine_.resize(scan_.header.grid.slice_voxels());
    sums_.assign(slice.size(), 0);
    for (int z = 0; z < depth; ++z) {
      scan_.read_slices(std::as_writable_bytes(std::span(fine_)));
      if (scan_.header.labelled && z != depth / 2) continue;
      parallel_chunks(size_.y, 16, [&](std::size_t begin, std::size_t end) {
        for (std::size_t y = begin; y < end; ++y) add_row(static_cast<int>(y));
      });
    }
    const int slices = scan_.header.labelled ? 1 : depth;
    std::ranges::transform(sums_, slice.begin(),
                           [&](double sum) { return nearest_sample<T>(sum / slices); });
  }

 private:
  /// The last block along an axis may be short.
  [[nodiscard]] int block_length(int block, int axis) const {
    return std::min(factor_, scan_.header.grid.size[axis] - block * factor_);
  }

  void add_row(int y) {
    const std::size_t stride = scan_.header.grid.size.x;
    const int height = block_length(y, 1);
    for (int x = 0; x < size_.x; ++x) {
      const T* block = &fine_[(y * stride + x) * factor_];
      const int width = block_length(x, 0);
      const T middle = block[height / 2 * stride + width / 2];
      double sum = 0;
      for (int row = 0; row < height; ++row) {
        for (int i = 0; i < width; ++i) sum += static_cast<double>(block[row * stride + i]);
      }
      sums_[std::size_t{1} * y * size_.x + x] +=
          scan_.header.labelled ? static_cast<double>(middle) : sum / width / height;
    }
  }

  ScanStream scan_;
  int factor_;
  glm::ivec3 size_;
  std::vector<T> fine_;
  std::vector<double> sums_;
  int made_ = 0;
};

ScanHeader reduced_header(ScanHeader header, int factor) {
  header.grid = header.grid.coarsened(factor);
  return header;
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

int reduction_to_fit(const ScanHeader& header, std::size_t bytes) {
  int factor = 1;
  while (factor < largest(header.grid.size) && reduced_header(header, factor).bytes() > bytes) {
    ++factor;
  }
  return factor;
}

ScanStream reduced(ScanStream scan, int factor) {
  const ScanHeader header = reduced_header(scan.header, factor);
  return with_sample_type(header.type, [&]<class T>(T) {
    return stream_by_slice(header, Reducer<T>(std::move(scan), factor));
  });
}

}  // namespace octavo
