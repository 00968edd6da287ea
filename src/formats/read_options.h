#pragma once

#include <optional>
#include <vector>

#include <map>
#include "core/names.h"
#include "voxels/volume/threshold.h"

namespace octavo {

/// Millimetres in each unit.
inline constexpr Names<double, 4> length_units{{{"mm", 1}, {"cm", 10}, {"m", 1000}, {"in", 25.4}}};

/// For a unit as files spell it: "um", "microns" and so on. No unit at all counts as millimetres.
std::optional<double> millimetres_in_unit(std::string_view unit);

inline constexpr Names<SampleType, 10> sample_types{{
    {"uint8", SampleType::u8},
    {"int8", SampleType::i8},
    {"uint16", SampleType::u16},
    {"int16", SampleType::i16},
    {"uint32", SampleType::u32},
    {"int32", SampleType::i32},
    {"uint64", SampleType::u64},
    {"int64", SampleType::i64},
    {"float32", SampleType::f32},
    {"float64", SampleType::f64},
}};

/// What a file of bare samples cannot say for itself.
struct RawLayout {
  glm::ivec3 size{1};
  SampleType type = SampleType::u8;
  bool big_endian = false;
  std::uint64_t skipped_bytes = 0;
};

/// Expressions, by the names of the numbers of a document whose own they replace.
using Overrides = std::map<std::string, std::string>;

/// What the user may say about a file, beyond its name.
struct ReadOptions {
  /// Chosen from the histogram if there is none.
  std::optional<Threshold> threshold;
  /// The time point, from 0.
  int frame = 0;
  /// Replaces the lengths of the grid's three axes.
  std::optional<glm::dvec3> spacing;
  /// Millimetres in the file's unit of length, in place of what the file says.
  std::optional<double> unit;
  /// See MeshOptions and DrawingOptions.
  std::optional<double> tolerance;
  /// Those of a DXF file to read; none means all.
  std::vector<std::string> layers;
  /// The DICOM series to open; see SeriesSummary::number.
  std::optional<int> series;
  /// If given, the file is read as bare samples, whatever it looks like.
  std::optional<RawLayout> raw;
  Overrides numbers;
};

}  // namespace octavo
