// What a piece's many folds and short cuts stand for on the true part: bends and circles.
#pragma once

#include "polygons/unfold/unfold.h"

namespace octavo::unfolding {

/// Makes one bend of all the folds across each cylinder, and one of each sharp fold.
void find_bends(FlatPiece& piece, const Body& body, const SheetMetal& metal, double scale);

/// An outline is a circle if its corners lie on one, and it is the rim of a curved face. That of a
/// hole in a bare sheet needs only to have many sides.
void find_circles(FlatPiece& piece, const Body& body, double tolerance);

}  // namespace octavo::unfolding
