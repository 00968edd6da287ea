#pragma once

#include "polygons/unfold/surface.h"
#include "polygons/unfold/unfold.h"

namespace octavo::unfolding {

/// The blank to cut, given by hinge which are folded. Each bend gets its allowance, and relief
/// where it ends inside a face or against another. Rolled surfaces take the length of their neutral
/// layer, and plates stop where their inner corners meet. Panels and hinges keep their numbers.
/// Throws Error, naming the face, if it is too small for its bends.
Surface trimmed_for_metal(const Body& body, const Surface& surface, const std::vector<bool>& folded,
                          const SheetMetal& metal);

}  // namespace octavo::unfolding
