// The curve in which two true surfaces meet, from points along the edge between their facets.
#pragma once

#include <Geom_TrimmedCurve.hxx>

#include "formats/cad/converter/surface_record.h"

namespace octavo::cad {

/// The surfaces that meet at an edge or a corner.
struct Meeting {
  std::vector<const Carrier*> carriers{};
  /// How near to each a point must lie, and how far it may be moved to get there.
  double tolerance = 0;
  double reach = 0;

  /// The point itself if it is as near as an imported surface allows.
  [[nodiscard]] std::optional<glm::dvec3> settle(const glm::dvec3& point) const;
  [[nodiscard]] double gap_at(const glm::dvec3& point) const;
};

/// Curves that lead one after another from the first point to the last, which are settled already;
/// the rest are not. In turn it tries the edges that a face came with, a line, a circle, an ellipse
/// and a spline. A ring may begin anywhere. None if the surfaces do not meet along there.
std::vector<Handle(Geom_TrimmedCurve)> curves_along(std::vector<glm::dvec3> points, bool is_ring,
                                                    const Meeting& meeting);

}  // namespace octavo::cad
