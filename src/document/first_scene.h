#pragma once

#include "document/document.h"

namespace octavo {

/// For a document that has none. It shows the last voxels to be made, or if they are a group its
/// members by their own names, and all bodies that no step has used up.
Scene first_scene(const Document& document);

/// The objects that move, or are party to a clearance.
std::set<std::string> names_in_motion(const Document& document);

}  // namespace octavo
