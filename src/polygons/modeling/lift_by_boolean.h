#pragma once

#include <optional>

#include "polygons/modeling/sweep.h"

namespace octavo {

/// For a boss or pocket that meets other faces: it is swept alone, and then added or taken away.
/// Gives nothing unless the parts are all faces of solids that move the same way, in or out.
std::optional<Body> lifted_by_boolean(const Body& body, const BodyParts& parts, const Sweep& sweep,
                                      std::string_view name);

}  // namespace octavo
