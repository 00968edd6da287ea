// Where two simplices come within the tolerance of each other, by rank: the ball round a vertex
// outranks the tube round an edge, which outranks the slab round a face.
#pragma once

#include <optional>

#include "polygons/modeling/boolean/cuts.h"

namespace octavo::booleans {

/// A point that two simplices are to have in common.
struct Touch {
  /// None where two sides cross.
  Index point;
  /// For each simplex, bit k if it lies on side k, which starts at corner k.
  std::array<unsigned, 2> sides;
};

class Proximity {
 public:
  Proximity(std::span<const glm::dvec3> points, double reach) : points_(points), reach_(reach) {}

  /// Appends the touches, shared corners included. Adds nothing if there are no others.
  void add_touches(const std::array<glm::uvec3, 2>& simplices, std::vector<Touch>& touches) const;

  /// Whether the point is near the side, between its ends.
  [[nodiscard]] bool is_on(Index point, const EdgeKey& side) const;

  /// Where two sides pass each other, if they do so closely, and neither has an end on the other.
  [[nodiscard]] std::optional<glm::dvec3> crossing(EdgeKey one, EdgeKey other) const;

 private:
  [[nodiscard]] bool is_in(Index point, const glm::uvec3& triangle) const;
  /// The sides of the simplex on which the point lies, if it lies in it at all.
  [[nodiscard]] std::optional<unsigned> locate(Index point, const glm::uvec3& simplex) const;

  std::span<const glm::dvec3> points_;
  double reach_;
};

}  // namespace octavo::booleans
