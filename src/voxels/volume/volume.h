#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "core/buffer.h"
#include "core/job.h"
#include "voxels/volume/grid.h"
#include "voxels/volume/legend.h"

namespace octavo {

enum class SampleType { u8, i8, u16, i16, u32, i32, u64, i64, f32, f64 };

/// Calls `function` with a zero of the C++ type that `type` names.
template <class Function>
decltype(auto) with_sample_type(SampleType type, Function&& function) {
  // clang-format off
  switch (type) {
    case SampleType::u8: return function(std::uint8_t{});
    case SampleType::i8: return function(std::int8_t{});
    case SampleType::u16: return function(std::uint16_t{});
    case SampleType::i16: return function(std::int16_t{});
    case SampleType::u32: return function(std::uint32_t{});
    case SampleType::i32: return function(std::int32_t{});
    case SampleType::u64: return function(std::uint64_t{});
    case SampleType::i64: return function(std::int64_t{});
    case SampleType::f32: return function(float{});
    case SampleType::f64: break;
  }
  // clang-format on
  return function(double{});
}

inline std::size_t sample_size(SampleType type) {
  return with_sample_type(type, [](auto sample) { return sizeof sample; });
}

template <class T>
std::span<T> as_samples(std::span<std::byte> bytes) {
  return {reinterpret_cast<T*>(bytes.data()), bytes.size() / sizeof(T)};
}

/// For a value that lies between samples of this type.
template <class T>
T nearest_sample(double value) {
  if constexpr (std::is_floating_point_v<T>) return static_cast<T>(value);
  // The greatest 64-bit numbers round up to one that does not fit.
  constexpr auto greatest = static_cast<double>(std::numeric_limits<T>::max());
  return value >= greatest ? std::numeric_limits<T>::max() : static_cast<T>(std::nearbyint(value));
}

/// From a stored sample to its value, in Hounsfield units for CT.
struct Rescale {
  double slope = 1;
  double intercept = 0;

  double operator()(double sample) const { return sample * slope + intercept; }
};

/// Whose scan it is; see formats/scans/dicom/provenance.h.
struct Provenance;

/// All about a scan but its samples, which run along rows, then columns, then slices.
struct ScanHeader {
  Grid grid;
  SampleType type = SampleType::i16;
  Rescale rescale{};
  /// Whether the file says that its values are labels.
  bool labelled = false;
  /// How many time points or channels the file holds, of which this is one.
  int frames = 1;
  /// Null unless it came from DICOM, and has not been moved since.
  std::shared_ptr<const Provenance> provenance{};
  /// Whether its values have been found only to name regions, so that they must not be averaged.
  bool is_stepped = false;

  [[nodiscard]] std::size_t slice_bytes() const { return grid.slice_voxels() * sample_size(type); }
  [[nodiscard]] std::size_t bytes() const { return slice_bytes() * grid.size.z; }
};

/// A scan at one resolution, in chunks of one size that can be read in any order.
struct ChunkedLevel {
  glm::ivec3 size{1};
  glm::ivec3 chunk_size{1};
  /// From its own indices to those of the scan's finest level.
  glm::dmat4 to_finest{1};
  /// Fills the span with the chunk at this place among the chunks, or throws Error. Samples beyond
  /// the level's edge may be anything. Any thread may call it, and it runs no parallel loop.
  std::function<void(const glm::ivec3&, std::span<std::byte>)> read_chunk{};
};

/// A scan that is read once, from its first slice to its last, and need not fit in memory.
struct ScanStream {
  ScanHeader header;
  /// Fills the span with the next whole slices, in this machine's byte order, or throws Error.
  std::function<void(std::span<std::byte>)> read_slices;
  /// Null if there is none. It is complete only when the last slice has been read.
  std::shared_ptr<const Legend> legend{};
  /// The same scan, finest first; none if it can be read only in order.
  std::vector<ChunkedLevel> levels{};
  /// Whether the coarser levels are stored too, and not picked from the finest as they are read.
  bool is_pyramid = false;
};

class ScanPages;

/// A scan that stays in its files, and is read as it is needed. See voxels/paged.
struct PagedScan {
  ScanHeader header;
  std::shared_ptr<const ScanPages> pages;
};

/// A scan in memory. Samples keep the type in which they were stored, and copies share them.
class Volume {
 public:
  /// Leaves the samples unset. Throws Error if they would not fit in memory.
  explicit Volume(const ScanHeader& header);
  /// Borrows the samples, and holds on to their owner. It must be left const.
  Volume(ScanHeader header, std::span<const std::byte> samples, std::shared_ptr<const void> owner);

  /// The same samples after a motion of patient space.
  [[nodiscard]] Volume placed(const glm::dmat4& motion) const;

  /// The same samples as an overview: a coarse copy that stands for a scan too large for memory.
  [[nodiscard]] Volume as_overview_of(PagedScan original) const;
  /// Null unless it is an overview.
  [[nodiscard]] const PagedScan* original() const { return original_.get(); }
  /// That of the original, or else its own.
  [[nodiscard]] const ScanHeader& full_header() const {
    return original_ ? original_->header : header_;
  }

  [[nodiscard]] const ScanHeader& header() const { return header_; }
  [[nodiscard]] const Grid& grid() const { return header_.grid; }
  [[nodiscard]] std::span<std::byte> bytes() { return bytes_; }
  [[nodiscard]] std::span<const std::byte> bytes() const { return bytes_; }

  /// The same for all copies of one scan, wherever they are placed.
  [[nodiscard]] const void* identity() const { return owner_.get(); }

  /// T must be the header's sample type.
  template <class T>
  [[nodiscard]] std::span<T> samples() {
    return {reinterpret_cast<T*>(bytes_.data()), bytes_.size() / sizeof(T)};
  }
  template <class T>
  [[nodiscard]] std::span<const T> samples() const {
    return {reinterpret_cast<const T*>(bytes_.data()), bytes_.size() / sizeof(T)};
  }

  [[nodiscard]] std::size_t offset(const glm::ivec3& voxel) const {
    return (static_cast<std::size_t>(voxel.z) * grid().size.y + voxel.y) * grid().size.x + voxel.x;
  }

  /// The stored sample at a fractional index, linearly. Beyond the outermost centres it is theirs.
  template <class T>
  [[nodiscard]] double interpolated(const glm::dvec3& index) const {
    const glm::dvec3 place = glm::clamp(index, glm::dvec3(0), glm::dvec3(grid().size - 1));
    const glm::ivec3 least = place;
    const glm::ivec3 step = glm::min(grid().size - 1 - least, 1);
    const glm::dvec3 share = place - glm::dvec3(least);
    const auto along_x = [&](int y, int z) {
      const T* row = &samples<T>()[offset(least + glm::ivec3(0, y, z))];
      return glm::mix(static_cast<double>(row[0]), static_cast<double>(row[step.x]), share.x);
    };
    return glm::mix(glm::mix(along_x(0, 0), along_x(step.y, 0), share.y),
                    glm::mix(along_x(0, step.z), along_x(step.y, step.z), share.y), share.z);
  }

  /// The rescaled value of a voxel of the grid.
  [[nodiscard]] double value(const glm::ivec3& voxel) const;
  /// The same at a fractional index, linearly. It is NaN beyond the outermost voxels' faces.
  [[nodiscard]] double value_between(const glm::dvec3& index) const;

 private:
  ScanHeader header_;
  std::shared_ptr<const void> owner_;
  std::span<std::byte> bytes_;
  std::shared_ptr<const PagedScan> original_;
};

Volume read_volume(const ScanStream& stream, Job& job);

/// It shares the samples.
ScanStream stream_of(const Volume& volume);

}  // namespace octavo
