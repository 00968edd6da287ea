#pragma once

#include <optional>

#include "core/names.h"
#include "volume/threshold.h"

namespace octavo {

/// Millimetres in each unit.
inline constexpr Names<double, 4> length_units{{{"mm", 1}, {"cm", 10}, {"m", 1000}, {"in", 25.4}}};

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
};

}  // namespace octavo
