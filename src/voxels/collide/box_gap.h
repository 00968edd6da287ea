#pragma once

#include <optional>

#include "core/geometry.h"

namespace octavo {

/// Where two solids come nearest. If they meet, both ends are one point that they share.
struct Gap {
  glm::dvec3 from{0};
  glm::dvec3 to{0};

  [[nodiscard]] double length() const { return glm::distance(from, to); }
  [[nodiscard]] bool is_closed() const { return from == to; }
  bool operator==(const Gap&) const = default;
};

/// A box whose edges need not be at right angles.
struct Parallelepiped {
  glm::dvec3 centre;
  glm::dmat3 half_edges;
};

/// Nothing if they are surely further apart than `limit`. Boxes within a billionth of their size
/// of each other meet.
std::optional<Gap> gap_between(const Parallelepiped& one, const Parallelepiped& other,
                               double limit = infinity);

}  // namespace octavo
