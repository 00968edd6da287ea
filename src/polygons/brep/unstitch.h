#pragma once

#include "polygons/brep/complex.h"

namespace octavo {

/// Parts the triangles wherever they are not a manifold, giving each fan a point of its own. Solids
/// stay closed, and sheets and wires come away from them. It is for parts that cross one another,
/// whose order round a shared edge says nothing about the space between them.
Complex unstitched(Complex complex);

}  // namespace octavo
