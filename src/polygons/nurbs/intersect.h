// Where curves and surfaces meet. These throw Error if two shapes lie along each other.
#pragma once

#include "core/job.h"
#include "polygons/nurbs/nurbs.h"

namespace octavo::nurbs {

/// In order along the first curve.
std::vector<glm::dvec3> intersect(const Curve& one, const Curve& other, Job& job);
std::vector<glm::dvec3> intersect(const Curve& curve, const Surface& surface);

/// Each curve lies within about a millionth of their size from both surfaces.
std::vector<Curve> intersect(const Surface& one, const Surface& other);

}  // namespace octavo::nurbs
