// The NURBS behind a body's wires and sheets. A body has only flat faces and straight edges, and
// every operation works on those. The NURBS travel beside it, and are matched with what is left
// of their facets when it is exported: see recognise.h.
#pragma once

#include <memory>
#include <optional>

#include "core/job.h"
#include "polygons/nurbs/nurbs.h"

namespace octavo {

struct FacetedCurve {
  nurbs::Curve curve;
  /// The parameters of its chords' ends.
  std::vector<double> samples;

  [[nodiscard]] std::vector<glm::dvec3> points() const;
  bool operator==(const FacetedCurve&) const = default;
};

/// Part of a circle or an ellipse, cut into chords of equal angle.
struct FacetedArc {
  /// From the unit circle in the plane z = 0, on which it starts at +x and runs anticlockwise.
  glm::dmat4 frame;
  double radians;
  int chords;

  [[nodiscard]] std::vector<glm::dvec3> points() const;
  bool operator==(const FacetedArc&) const = default;
};

/// From a point of a circle, anticlockwise round its normal.
FacetedArc arc_from(const glm::dvec3& start, const glm::dvec3& centre, const glm::dvec3& normal,
                    double radians, int chords);

struct FacetedSurface {
  nurbs::Surface surface;
  /// The u and the v of its grid's lines.
  std::array<std::vector<double>, 2> samples;

  /// Row by row.
  [[nodiscard]] std::vector<glm::dvec3> points() const;
  bool operator==(const FacetedSurface&) const = default;
};

struct FreeForms {
  std::vector<FacetedCurve> curves{};
  std::vector<FacetedSurface> surfaces{};
  /// Whether the body is all of these, and at most the flat ends of a surface besides.
  bool whole = false;
  /// Those of circles, drawings, sketches and rounded corners. Only sweeps use them.
  std::vector<FacetedArc> arcs{};

  /// Null unless the body is just that.
  [[nodiscard]] const nurbs::Curve* only_curve() const;
  [[nodiscard]] const nurbs::Surface* only_surface() const;

  /// Takes in those of the other's that are new, up to max_free_forms, and is then not whole.
  void add(const FreeForms& other);
};

/// Of each kind, behind one body.
inline constexpr std::size_t max_free_forms = 1000;

/// With no chord tolerance, it is this share of the diagonal of the control points.
inline constexpr double usual_chord_share = 5e-4;

/// Both are whole. Curves whose ends nearly meet are made to.
FreeForms faceted(std::vector<nurbs::Curve> curves, std::optional<double> chord, Job& job);
FreeForms faceted(nurbs::Surface surface, std::optional<double> chord, Job& job);

/// Under an affine map.
FreeForms moved(FreeForms forms, const glm::dmat4& map);

/// The surfaces that its curves sweep as they move straight.
FreeForms extruded(const FreeForms& forms, const glm::dvec3& by);

}  // namespace octavo
