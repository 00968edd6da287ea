#pragma once

#include "polygons/brep/patches.h"
#include "polygons/modeling/boolean/soup.h"

namespace octavo::booleans {

/// How one operand's winding number changes from the front of a piece to its back, and whether
/// that operand has a sheet or wire there.
struct WindingStep {
  Index operand;
  int step;
  bool thin;

  auto operator<=>(const WindingStep&) const = default;
};
using WindingSteps = std::vector<WindingStep>;

/// A segment or a point, and the operands that have it as such.
struct Loose {
  glm::uvec3 corners;
  std::vector<Index> owners;
};

/// A soup, by dimension.
struct Pieces {
  explicit Pieces(const Soup& soup);

  /// The `face` of each is its place in `winding_steps`.
  std::vector<Complex::Triangle> triangles;
  /// By triangle: the face whose label it takes.
  std::vector<Index> origins;
  std::vector<WindingSteps> winding_steps;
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
