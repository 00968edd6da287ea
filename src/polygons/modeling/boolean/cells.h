#pragma once

#include "polygons/modeling/boolean/layout.h"
#include "polygons/modeling/boolean/merged_set.h"

namespace octavo::booleans {

/// The regions that surfaces make, numbered from the infinite one.
struct Regions {
  /// By region: the operands that wind round it.
  std::vector<std::vector<Index>> owners;
  /// By patch: in front and behind.
  std::vector<std::array<Index, 2>> beside;
  /// By sample.
  std::vector<Index> around;
};

/// `samples` lie on no triangle. Throws Error if an operand's surface turns out not to be closed.
Regions find_regions(std::span<const glm::dvec3> points, const Pieces& pieces,
                     const Patches& patches, std::span<const glm::dvec3> samples);

/// The soup's pieces must not cross.
std::vector<Cell> cells_of(const Soup& soup, const Layout& layout);

}  // namespace octavo::booleans
