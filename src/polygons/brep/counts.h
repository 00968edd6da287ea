// The terms of the two Euler-Poincare formulas. None is solved from them: cycles come from the
// rank of the boundary matrix, and holes from the genus of each shell.
#pragma once

#include <cstdint>

#include "polygons/brep/body.h"

namespace octavo {

struct EulerCounts {
  using Count = std::int64_t;

  // Lee and Lee's.
  Count vertices = 0;
  Count edges = 0;
  Count faces = 0;
  Count hole_loops = 0;
  Count void_shells = 0;  ///< those that are not the outer shell of a region
  Count cycles = 0;       ///< independent closed paths that no faces span
  Count regions = 0;      ///< bounded ones

  // Masuda's. A volume is a filled region, and a complex is a connected part, volumes included.
  Count volumes = 0;
  Count volume_holes = 0;
  Count volume_cavities = 0;
  Count complexes = 0;
  Count complex_holes = 0;
  Count complex_cavities = 0;

  /// V - E + F - L, with which both formulas begin.
  [[nodiscard]] Count alternating_sum() const { return vertices - edges + faces - hole_loops; }
  [[nodiscard]] bool satisfies_lee() const {
    return alternating_sum() == void_shells - cycles + regions;
  }
  [[nodiscard]] bool satisfies_masuda() const {
    return alternating_sum() - (volumes - volume_holes + volume_cavities) ==
           complexes - complex_holes + complex_cavities;
  }

  bool operator==(const EulerCounts&) const = default;
};

EulerCounts euler_counts(const Body& body);

/// What a manifold solid has none of.
struct Irregularities {
  std::size_t non_manifold_edges = 0;
  std::size_t non_manifold_vertices = 0;
  std::size_t wire_edges = 0;
  std::size_t sheet_faces = 0;
  std::size_t lone_vertices = 0;
};

Irregularities irregularities_of(const Body& body);

}  // namespace octavo
