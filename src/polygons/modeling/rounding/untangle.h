#pragma once

#include "polygons/modeling/rounding/stations.h"

namespace octavo::rounding {

/// Takes the swallowtails out of a strip. `rails` has the points of each station, and a closed
/// strip's first again at its end. Throws Misfit where a loop is too large to be the facets' fault.
void untangle(Blend& blend, const Chain& chain, std::span<const Station> stations,
              std::span<const std::vector<Index>> rails);

/// The way that the ball rolls from a station to the next.
glm::dvec3 way_from(const Blend& blend, const Chain& chain, const Station& station);

}  // namespace octavo::rounding
