// What the readers of TIFF, PNG, BMP and JPEG files hand to the stack that they are part of.
#pragma once

#include <glm/ext/vector_int2_sized.hpp>

#include <functional>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "formats/scans/in_place.h"

namespace octavo {

/// From a stored sample to its value.
struct Calibration {
  Rescale line{};
  /// In place of the line, if there is one.
  std::function<double(double)> curve = nullptr;
};

struct Picture {
  /// Columns and rows.
  glm::i64vec2 size{0};
  SampleType type = SampleType::u8;
  bool colour = false;
  /// Fills the span with one sample for each pixel, top row first. Safe beside other pictures'.
  std::function<void(std::span<std::byte>)> decode;
  Calibration calibration{};
  /// If `decode` does nothing but read them.
  std::optional<StoredSlice> stored{};
};

/// A file's own account of its voxels' size and place, in millimetres.
struct Placement {
  glm::dvec3 spacing{1};
  glm::dvec3 origin{0};
  /// If not, the third spacing is a guess.
  bool gives_depth = true;
};

/// Holds warnings back, so that a folder's files give each only once.
struct WarningLog {
  std::set<std::string> warnings;

  void warn(std::string warning) { warnings.insert(std::move(warning)); }
};

/// What one file holds.
struct Pictures {
  std::vector<Picture> slices;
  std::optional<Placement> placement = std::nullopt;
  WarningLog log{};
  /// Whether the slices include those of the files beside it.
  bool whole_set = false;
  /// The time points and channels that there were to choose from.
  int frames = 1;
};

}  // namespace octavo
