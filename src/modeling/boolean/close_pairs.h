#pragma once

#include "modeling/boolean/soup.h"

namespace octavo::booleans {

/// Every two pieces of different groups that cross, or that come within `reach` anywhere but at
/// the corners they share; and a few more. The order does not depend on the threads.
std::vector<PiecePair> close_pairs(std::span<const glm::dvec3> points,
                                   std::span<const Piece> pieces, double reach);

}  // namespace octavo::booleans
