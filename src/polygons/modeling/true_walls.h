// The true surfaces of a sweep's walls. A profile's edges are traced back to the curves whose
// chords they are, and each curve and each stretch of the motion make one whole face.
#pragma once

#include "polygons/modeling/free_form/free_forms.h"
#include "polygons/modeling/sweep.h"

namespace octavo {

/// What is swept: a body or some of its parts, and the curves behind its edges.
struct TrueProfile {
  const Body& body;
  const BodyParts& parts;
  const FreeForms& forms;
  /// Of the sweep.
  std::string_view name;
};

/// Each returns the sweep with its whole_wall set.
Sweep with_straight_walls(Sweep sweep, const TrueProfile& profile);
Sweep with_turned_walls(Sweep sweep, const TrueProfile& profile, const Turn& turn);
/// The walls pass through the profile at every station, as for a spiral.
Sweep with_skinned_walls(Sweep sweep, const TrueProfile& profile);
/// `path` has the curves behind the wire that it follows.
Sweep with_path_walls(Sweep sweep, const TrueProfile& profile, const FreeForms& path);

/// The arcs of this radius and so many chords that the body's wires and outlines hold.
std::vector<FacetedArc> arcs_among(const Body& body, double radius, int chords);

}  // namespace octavo
