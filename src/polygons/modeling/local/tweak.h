// What every local edit comes to: faces get new planes or are taken out, and the edges and
// vertices go where the planes then meet. Edges and faces that shrink to nothing drop out.
#pragma once

#include <optional>

#include "polygons/modeling/local/oriented_surface.h"

namespace octavo {

struct Tweak {
  explicit Tweak(const OrientedSurface& surface);

  /// By face.
  std::vector<Plane> planes;
  std::vector<bool> moved;
  std::vector<bool> removed;
  /// By vertex: where it would go if its other faces did not hold it.
  std::vector<glm::dvec3> guesses;
};

/// Where a vertex goes if it can stay one. Nothing if it must split.
std::optional<glm::dvec3> new_place_of(const OrientedSurface& surface, const Tweak& tweak,
                                       Index vertex);

/// Throws Misfit.
Body tweaked(const OrientedSurface& surface, Tweak tweak);

}  // namespace octavo
