#pragma once

#include <string>

#include "polygons/modeling/boolean/merged_set.h"

namespace octavo {

/// By cell: a name such as `region-5c01e9a2`, made from its owners and the names of the faces round
/// it, so that it outlives a change of dimensions. Cells that agree in those are told apart by
/// their places: such a name is lost when the cell moves, and so never passes to another.
std::vector<std::string> cell_names(const MergedSet& set);

}  // namespace octavo
