// What must become corners and sides of the pieces.
#pragma once

#include <map>

#include "polygons/modeling/boolean/implicit_point.h"
#include "polygons/modeling/boolean/soup.h"

namespace octavo::booleans {

/// The points at the ends of a side, the lesser first.
using EdgeKey = std::pair<Index, Index>;

inline EdgeKey side_key(const glm::uvec3& corners, int side) {
  const Index from = component(corners, side);
  const Index to = component(corners, (side + 1) % 3);
  return {std::min(from, to), std::max(from, to)};
}

struct Cuts {
  /// A segment in a piece, or a point if its ends are the same.
  struct Mark {
    Index piece;
    glm::uvec2 ends;
  };
  struct Crossing {
    ImplicitPoint site;
    /// The side on which it lies, which spares exact arithmetic.
    EdgeKey side;
  };

  std::vector<Mark> marks;
  /// Sets of triangles in one plane. Each set is triangulated as one, so that they come out alike
  /// where they overlap.
  std::vector<std::vector<Index>> overlays;

  /// Whether the cuts only lie within the tolerance of their pieces, and not exactly in them.
  bool snapped = false;
  /// If snapped: the points through which a side is to be bent, in order and with its ends.
  std::map<EdgeKey, std::vector<Index>> bends;
  /// If not: the true places of the soup's last points.
  std::vector<Crossing> crossings;
};

/// Sorts points that lie along the way from one place to another, and drops repeats.
void sort_along(std::vector<Index>& run, std::span<const glm::dvec3> points, const EdgeKey& way);

/// Replaces the pieces that have cuts by smaller, fresh ones.
void apply(const Cuts& cuts, Soup& soup);

}  // namespace octavo::booleans
