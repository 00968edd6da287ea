#pragma once

#include "core/artwork.h"

namespace octavo {

/// An AutoCAD 2000 text file, in millimetres, of LINE, LWPOLYLINE, CIRCLE and TEXT entities.
/// Letters that a layer's name may not hold become underscores.
std::string dxf_text(const Artwork& artwork);

}  // namespace octavo
