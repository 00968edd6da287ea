// Finds what Booleans and edits have left of each NURBS. Its facets still lie just where they were
// made, so each point of them leads back to its parameters.
#pragma once

#include "polygons/brep/body.h"
#include "polygons/modeling/free_form/free_forms.h"

namespace octavo {

struct TrueForms {
  std::vector<nurbs::Curve> curves{};
  std::vector<nurbs::TrimmedSurface> surfaces{};
  /// By index: the wire edges and the sheet faces that those stand for.
  std::vector<bool> edges;
  std::vector<bool> faces;
};

/// A trimmed surface that has kept a pole is not found, and stays as facets.
TrueForms recognise(const Body& body, const FreeForms& forms, Job& job);

/// The two halves of that.
void recognise(const Body& body, const FacetedCurve& curve, TrueForms& found);
void recognise(const Body& body, const FacetedSurface& surface, TrueForms& found);

/// How far from a facet a point of it may have come to lie.
inline double drift_of(const Body& body) {
  return 100 * body.tolerance();
}

}  // namespace octavo
