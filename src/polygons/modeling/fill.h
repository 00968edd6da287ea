#pragma once

#include <string_view>

#include "polygons/brep/body.h"

namespace octavo {

/// The sheet that closed wires in one plane enclose; a ring inside another is a hole. It faces
/// along the axis that it is most across, and is named NAME.face. Throws Error, saying where.
Body filled(const Body& body, std::string_view name);

}  // namespace octavo
