// Choosing voxels by their value.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "core/names.h"
#include "voxels/volume/volume.h"

namespace octavo {

/// An inclusive range of rescaled values. It never holds NaN.
struct Threshold {
  double low = 0;
  double high = infinity;

  [[nodiscard]] bool holds(double value) const { return value >= low && value <= high; }
  bool operator==(const Threshold&) const = default;
};

/// Tissues in CT, in Hounsfield units.
inline constexpr Names<Threshold, 7> tissue_presets{{
    {"bone", {300}},
    {"dense-bone", {700}},
    {"teeth", {1600}},
    {"skin", {-500}},
    {"soft-tissue", {-30, 150}},
    {"fat", {-190, -30}},
    {"lung", {-950, -500}},
}};

/// Reads "LO" or "LO:HI". Throws UsageError.
Threshold parse_threshold(std::string_view text);
std::string to_string(const Threshold& threshold);

/// Tests stored samples against a threshold, many at a time, without rescaling them.
class SampleSelector {
 public:
  SampleSelector(const ScanHeader& header, const Threshold& threshold);

  /// Sets bit i % 64 of words[i / 64] if sample i is selected, and clears all other bits of the
  /// words that `count` samples need.
  void select(const std::byte* samples, std::size_t count, std::uint64_t* words) const;

 private:
  SampleType type_;
  std::array<std::byte, 16> bounds_{};  // the least and greatest selected sample, of that type
};

}  // namespace octavo
