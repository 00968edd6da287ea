// What the fields of an NRRD header say, as the format's definition gives them.
#pragma once

#include <bit>
#include <cmath>

#include "formats/scans/nrrd_header.h"
#include "formats/scans/stored_samples.h"

namespace octavo {

/// What runs along an axis, as far as it matters here.
enum class NrrdKind { space, colour, other_parts, list };

/// NaN stands for a number that is not given.
struct NrrdAxis {
  std::uint64_t size = 1;
  double spacing = NAN;
  double least = NAN;
  double greatest = NAN;
  /// Whether `least` and `greatest` are the outermost samples, and not the edges of their cells.
  bool node_centred = false;
  std::optional<glm::dvec3> direction{};
  std::optional<std::string> unit{};
  NrrdKind kind = NrrdKind::space;
};

struct NrrdSpace {
  /// Zero if the header names no space. A fourth is time.
  int dimensions = 0;
  glm::dvec3 signs_to_lps{1};
  bool left_handed = false;
};

struct NrrdFields {
  SampleType type = SampleType::u8;
  Encoding encoding = Encoding::raw;
  std::endian byte_order = std::endian::little;
  std::uint64_t line_skip = 0;
  /// Negative if the samples lie at the end of the file.
  std::int64_t byte_skip = 0;
  NrrdSpace space{};
  std::array<std::string, 3> space_units{};
  std::optional<glm::dvec3> origin{};
  /// The range of the values before they were quantised.
  double old_least = NAN;
  double old_greatest = NAN;
  /// The fastest first.
  std::vector<NrrdAxis> axes{};
};

/// Throws Error, and names the field, if one is missing, unknown or malformed.
NrrdFields parse_nrrd_fields(const NrrdFieldTexts& texts);

}  // namespace octavo
