// Flat faces that stand in for curved surfaces.
#pragma once

#include "polygons/brep/complex.h"

namespace octavo {

/// Adds one face if the corners lie in a plane, and otherwise two. The second and third corners
/// may be the same, or the first and the last. Throws Error if it has no area.
void add_quadrilateral(Complex& complex, const std::array<Index, 4>& corners, Complex::Face face,
                       double tolerance);

/// Makes a solid of closed sheets whose faces all face inward, or all outward.
void fill_inside(Complex& complex);

/// Faces that meet at less than this are taken for facets of one curved surface.
inline constexpr double facet_degrees = 25;

/// Gives each group of such facets a tag made from `seed`, among the faces from `first_face` on.
void tag_smooth_surfaces(Complex& complex, Index first_face, std::uint64_t seed);

}  // namespace octavo
