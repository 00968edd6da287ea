// The lines of an NRRD header: its fields, its data files and 3D Slicer's segments.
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

/// A field's name or one of its words, in lower case and without blanks, hyphens or underscores.
/// The format allows many of them both with and without.
std::string nrrd_spelling(std::string_view text);

/// Each field's text, by the spelling of its name.
using NrrdFieldTexts = std::map<std::string, std::string>;

struct NrrdText {
  /// All but "data file" and those that only describe the scan, which may name the patient.
  NrrdFieldTexts fields;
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
