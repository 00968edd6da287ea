// What the description of a TIFF file's first page says of all its pages.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "formats/scans/picture.h"

namespace octavo {

inline constexpr std::size_t max_tiff_planes = 1'000'000;

/// The place of one page among those described.
struct TiffPlane {
  std::size_t z = 0;
  std::size_t channel = 0;
  std::size_t time = 0;
  std::size_t page = 0;
  /// The name of the file beside this one that holds the page; empty for this one.
  std::string file = {};
};

/// One stack, with its channels and time points.
struct TiffImage {
  std::vector<TiffPlane> planes;
  /// Whether frames run through time before channels.
  bool time_first = false;
  /// Whether its channels are surely such, and not slices that were saved carelessly.
  bool true_channels = false;
  std::optional<Placement> placement = std::nullopt;
};

struct TiffDescription {
  /// None if the pages are just slices.
  std::vector<TiffImage> images;
  Calibration calibration{};
  WarningLog log{};
  /// How many pages' pixels follow the first's, where only that has a header.
  std::size_t following = 0;
};

/// What a description needs to be read.
struct TiffFacts {
  std::string text;
  std::string file_name;
  std::size_t pages = 0;
  int samples = 1;
  int bits = 8;
  /// Pixels in a unit of length; zero if it is not given.
  glm::dvec2 resolution{0};
  /// Millimetres in that unit, if the user says.
  std::optional<double> unit;
};

/// ImageJ's lines of "key=value".
TiffDescription imagej_description(const TiffFacts& facts);

/// The JSON in which tifffile gives the shape of the array that it saved.
TiffDescription shaped_description(const TiffFacts& facts);

/// Nothing unless the text is OME-XML. Throws Error if its counts are absurd.
std::optional<TiffDescription> ome_description(const TiffFacts& facts);

/// Millimetres in a unit that the description names. One that is unknown gets a warning.
std::optional<double> described_unit(const TiffFacts& facts, const std::string& name,
                                     TiffDescription& description);

}  // namespace octavo
