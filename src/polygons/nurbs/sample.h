// The parameters at which to cut a curve into chords, or a surface into a grid of facets, that
// stray from it by no more than a tolerance and turn by no more than 15 degrees.
#pragma once

#include "core/job.h"
#include "polygons/nurbs/nurbs.h"

namespace octavo::nurbs {

inline constexpr std::size_t max_samples = 1'000'000;

/// Rising, with every knot. These throw Error if it would take more than max_samples points.
std::vector<double> samples_of(const Curve& curve, double chord, Job& job);
std::array<std::vector<double>, 2> samples_of(const Surface& surface, double chord, Job& job);

}  // namespace octavo::nurbs
