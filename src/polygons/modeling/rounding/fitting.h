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
  /// Those that passed through themselves, and were first united with themselves.
  std::size_t resolved_solids = 0;
};

/// Throws the first Misfit if there is no way, or too much would stay sharp.
Fit fitted(const Request& request, const Size& size, Job& job);

/// The greatest size of two digits that is found to fit, from `least` up to below that given. For a
/// large mesh it settles for one that is less near the greatest, so as to answer sooner.
std::optional<double> greatest_fit(const Request& request, Size size, double least, Job& job);

}  // namespace octavo::rounding
