#pragma once

#include "polygons/brep/body.h"

namespace octavo {

/// One side of a sheet-metal part that is modelled with its thickness: the faces that can be
/// reached from the first without passing over the rim of the sheet.
std::vector<FaceId> skin_through(const Body& body, FaceId first);

/// How far the material reaches behind a face; infinite if it bounds no solid.
double depth_behind(const Body& body, FaceId face);

}  // namespace octavo
