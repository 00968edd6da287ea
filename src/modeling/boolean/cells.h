#pragma once

#include "brep/patches.h"
#include "modeling/boolean/merged_set.h"
#include "modeling/boolean/soup.h"

namespace octavo::booleans {

/// What one operand has at a piece.
struct Stake {
  Index operand;
  int step;
  bool thin;

  auto operator<=>(const Stake&) const = default;
};
using Stakes = std::vector<Stake>;

/// A segment or a point, and the operands that have it as such.
struct Loose {
  glm::uvec3 corners;
  std::vector<Index> owners;
};

/// An arranged soup, by dimension.
struct Pieces {
  explicit Pieces(const Soup& soup);

  /// The `face` of each is its place in `stakes`.
  std::vector<Complex::Triangle> triangles;
  /// By triangle: the face whose label it takes.
  std::vector<Index> origins;
  std::vector<Stakes> stakes;
  std::vector<Loose> segments;
  std::vector<Loose> points;
};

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
std::vector<Cell> cells_of(const Soup& soup);

}  // namespace octavo::booleans
