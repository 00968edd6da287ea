// The two steps of `tidied`.
#pragma once

#include "polygons/brep/patches.h"

namespace octavo {

/// Gives the triangles of adjacent coplanar patches to one face, and brings `patches` up to date.
void join_coplanar(Complex& complex, Patches& patches, double tolerance);

/// Drops the points inside faces and on straight edges. `patches` is then out of date.
void drop_needless_points(Complex& complex, const Patches& patches, double tolerance);

}  // namespace octavo
