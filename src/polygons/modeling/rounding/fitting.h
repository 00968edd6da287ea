// The ways in which blends are made to fit, and the search for a size that does.
#pragma once

#include "polygons/modeling/rounding/steps.h"

namespace octavo::rounding {

struct Request {
  const OrientedSurface& surface;
  Chosen chosen;
  /// Whether the edges that came from a mesh may give way, since nobody picked them.
  bool is_lenient;
  std::string_view name;
  /// How often it may be built while edges give way. Real meshes need up to about 40.
  Index most_attempts = 50;
};

struct Fit {
  Body body;
  /// What was given up: edges that stay sharp, and vertices at which blends narrow to nothing.
  std::size_t sharp_edges = 0;
  std::size_t pinches = 0;
  double sharp_length = 0;
  /// That of all the chosen edges.
  double whole_length = 0;
  /// One of those places.
  glm::dvec3 example{0};
  /// Whether its solids were blended one by one, and so may now overlap.
  bool by_solids = false;
};

/// Throws the first Misfit if there is no way, or too much would stay sharp.
Fit fitted(const Request& request, const Size& size, Job& job);

/// The greatest size of two digits that is found to fit, from `least` up to below that given. To
/// answer soon, it gives a large body fewer attempts, and so may overlook a size.
std::optional<double> greatest_fit(Request request, Size size, double least, Job& job);

}  // namespace octavo::rounding
