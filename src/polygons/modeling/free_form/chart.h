#pragma once

#include "core/extent_tree.h"
#include "polygons/modeling/free_form/free_forms.h"

namespace octavo {

/// Leads from the points of a surface's facets back to shares of its parameters' ranges.
class SurfaceChart {
 public:
  /// The surface must outlive it.
  SurfaceChart(const FacetedSurface& surface, double reach);

  /// None for a point off the facets, two on a seam, and more at a pole.
  [[nodiscard]] std::vector<glm::dvec2> places_of(const glm::dvec3& point) const;
  /// The one of those that is nearest the guess, or failing that the guess.
  [[nodiscard]] glm::dvec2 place_near(const glm::dvec3& point, const glm::dvec2& guess) const;

 private:
  [[nodiscard]] std::array<Index, 4> corners_of(Index cell) const;
  [[nodiscard]] glm::dvec2 place_of_corner(Index corner) const;
  [[nodiscard]] std::optional<glm::dvec2> place_in(Index cell, const glm::dvec3& point) const;
  [[nodiscard]] std::vector<Extent> extents() const;

  const FacetedSurface& surface_;
  Index width_;
  std::vector<glm::dvec3> points_;
  double reach_;
  ExtentTree tree_;
};

}  // namespace octavo
