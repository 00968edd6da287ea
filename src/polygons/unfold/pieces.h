// From the forest to pieces that can be cut.
#pragma once

#include "polygons/unfold/forest.h"

namespace octavo::unfolding {

/// Each in a plane of its own, with its seams numbered and, if `tab_height` is above zero, a glue
/// tab on each that has room. The first face's piece comes first, then the largest.
std::vector<FlatPiece> pieces_of(const Surface& surface, const Forest& forest, Index first_panel,
                                 double tab_height, bool mark_overlaps);

/// Gives one side of each seam the largest tab that touches nothing else.
void add_tabs(std::vector<FlatPiece>& pieces, double height, double tolerance);

}  // namespace octavo::unfolding
