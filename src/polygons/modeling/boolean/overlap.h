#pragma once

#include "core/job.h"
#include "polygons/brep/body.h"

namespace octavo {

/// By how much the volumes of the body's solids add up to more than that of their union. It is
/// quick unless their boxes overlap.
double overlapping_volume(const Body& body, Job& job);

}  // namespace octavo
