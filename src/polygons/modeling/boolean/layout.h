#pragma once

#include "polygons/brep/patches.h"
#include "polygons/modeling/boolean/soup.h"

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

/// A soup, by dimension.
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

/// How a soup's pieces adjoin.
struct Layout {
  explicit Layout(const Soup& soup);
  /// The patches of a copy would look at the first one's triangles.
  Layout(const Layout&) = delete;
  Layout(Layout&&) = default;

  Pieces pieces;
  Patches patches;
};

}  // namespace octavo::booleans
