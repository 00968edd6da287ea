// The text of an NRRD header, tidied for Teem's strict parser.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "core/image.h"
#include "io/byte_source.h"

namespace octavo {

/// Where 3D Slicer keeps one segment of a segmentation.
struct SlicerSegment {
  std::optional<double> layer;
  /// The value that marks it there.
  std::optional<double> value;
  std::string name;
  std::optional<Colour> colour;
};

struct NrrdText {
  /// The fields, but for "data file". Comments and key-value pairs are left out: they may name the
  /// patient.
  std::string fields;
  /// Empty if the samples are attached.
  std::vector<Path> data_files;
  /// Where attached samples begin.
  std::uint64_t bytes = 0;
  /// Whether it is a segmentation from 3D Slicer, or labels that Octavo wrote.
  bool labelled = false;
  /// By their numbers, from 0.
  std::map<int, SlicerSegment> segments = {};
};

NrrdText read_nrrd_text(const Path& path);

}  // namespace octavo
