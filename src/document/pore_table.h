// A sample's parts and pores as CSV.
#pragma once

#include <string>

#include "voxels/segment/pores.h"

namespace octavo {

/// A row for each part and then for each pore, the largest first.
std::string pore_table(const Porosity& porosity);

}  // namespace octavo
