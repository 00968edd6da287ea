// Making a soup's pieces meet only in shared corners and sides. Each step needs the soup's close
// pairs to be up to date, and says whether it changed anything.
#pragma once

#include <optional>

#include "core/job.h"
#include "polygons/modeling/boolean/layout.h"

namespace octavo::booleans {

/// Vertex and vertex: makes one of those that lie within `reach`. The earliest stays in its place.
bool weld(Soup& soup, double reach);

/// Vertex and edge, then edge and edge, and vertex and face: bends edges and faces through the
/// points that lie within `reach` of them. No two vertices may be that close.
bool snap(Soup& soup, double reach);

/// Edge and face, face and face, and whatever snapping has left: divides the pieces exactly where
/// they meet, and then rounds the new points. Returns a place where some did.
std::optional<glm::dvec3> cut(Soup& soup);

/// Vertex and edge alone, which adds no point. A triangle vanishes when a side is bent through its
/// own third corner. The pieces of groups before `since` are known to have none among themselves.
bool collapse_slivers(Soup& soup, double reach, Index since);

/// Moves the corners of pieces that cross to the nearest multiples of `spacing`.
bool round_to_grid(Soup& soup, double spacing);

struct Attempt {
  /// The reach of snapping.
  double tolerances = 1;
  /// How many times the usual number of close pairs it puts up with.
  std::size_t patience = 1;
};

/// Takes the steps until no pieces cross. Throws Error, saying where, if that does not end.
Layout arrange(Soup& soup, const Attempt& attempt, Job& job);

}  // namespace octavo::booleans
