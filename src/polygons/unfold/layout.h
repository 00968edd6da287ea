#pragma once

#include "polygons/unfold/unfold.h"

namespace octavo::unfolding {

/// Moves the pattern's pieces onto sheets, clear of each other, and fills in its sheets. Each must
/// fit one. Those that the user has placed go there, and move only the pieces that they land on.
void lay_out(FlatPattern& pattern, const UnfoldOptions& options, double tolerance, Job& job);

}  // namespace octavo::unfolding
