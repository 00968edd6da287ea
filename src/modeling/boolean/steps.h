// The steps of `arrange`. Each takes the soup's close pairs, and says whether it changed anything.
#pragma once

#include <optional>

#include "core/job.h"
#include "modeling/boolean/soup.h"

namespace octavo::booleans {

/// Vertex and vertex: makes one of those that lie within `reach`. The earliest stays in its place.
bool weld(Soup& soup, std::span<const PiecePair> pairs, double reach);

/// Vertex and edge, then edge and edge, and vertex and face: bends edges and faces through the
/// points that lie within `reach` of them. No two vertices may be that close.
bool snap(Soup& soup, std::span<const PiecePair> pairs, double reach, Job& job);

/// Edge and face, face and face, and whatever snapping has left: divides the pieces exactly where
/// they meet, and then rounds the new points. Returns a place where some did.
std::optional<glm::dvec3> cut(Soup& soup, std::span<const PiecePair> pairs, Job& job);

/// Moves the corners of pieces that cross to the nearest multiples of `spacing`.
bool round_to_grid(Soup& soup, std::span<const PiecePair> pairs, double spacing);

/// Repeats the three until no pieces cross, which rounding can make them do anew. Throws Error,
/// saying where, if that does not end.
void arrange(Soup& soup, double reach, Job& job);

}  // namespace octavo::booleans
