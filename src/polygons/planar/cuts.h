#pragma once

#include "polygons/planar/graph.h"

namespace octavo::planar {

/// An edge must be made to pass through a point.
struct Cut {
  Index edge;
  Index point;
};

/// Where fresh edges cross, touch or pass the ends of any others. Points that are not vertices yet
/// are added to the graph's.
std::vector<Cut> find_cuts(Graph& graph, double tolerance, Job& job);

/// Drops each point from `first_new` on that lies within the tolerance of an earlier one that
/// stays. Returns where each of those points now is, or the one that stands for it.
std::vector<Index> weld(std::vector<Point>& points, Index first_new, double tolerance);

}  // namespace octavo::planar
