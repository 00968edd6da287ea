// What a file says of its labels, beyond the one that each voxel holds.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/image.h"

namespace octavo {

/// Zero means no label.
using Label = std::uint32_t;

struct LabelName {
  Label label = 0;
  /// Empty if it has none.
  std::string name{};
  std::optional<Colour> colour{};

  bool operator==(const LabelName&) const = default;
};

/// Voxels along a row that belong to a segment, but hold the label of another that overlaps it.
struct CoveredRow {
  glm::ivec3 first;
  int length;
  Label label;
};

struct Legend {
  /// In the file's order.
  std::vector<LabelName> names{};
  /// Whether these are the file's segments, even if they have no voxels. Otherwise they are a table
  /// of names, of which any number may go unused.
  bool lists_segments = false;
  std::vector<CoveredRow> covered{};
};

}  // namespace octavo
