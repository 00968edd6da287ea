#pragma once

#include "core/true_surface.h"
#include "polygons/nurbs/nurbs.h"

namespace octavo::nurbs {

/// The same surface, in the form that a body's faces keep.
TrueSurface true_surface_of(const Surface& surface);

}  // namespace octavo::nurbs
