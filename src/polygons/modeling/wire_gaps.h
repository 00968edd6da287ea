// Wires that were meant to join, but whose ends were typed with few digits.
#pragma once

#include "polygons/modeling/edge_chains.h"

namespace octavo {

/// Joins the ends of chains of edges that lie within 1e-5 of the body's diagonal of each other, and
/// drops the stubs of those that cross so near their ends. If any are joined, only wires are left.
Body with_gaps_closed(const Body& body);

/// Throws LocatedError about the narrowest gap between two free ends of the chains, if they have
/// so many. The message begins with `what`.
void refuse_gap(const Body& body, std::span<const EdgeChain> chains, std::string_view what);

}  // namespace octavo
