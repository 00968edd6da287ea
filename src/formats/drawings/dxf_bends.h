// A sheet-metal blank shows where it is bent by lines that are not to be cut. DXF has no mark for
// them, so they are known by their layer's name, or by being dashed.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "core/job.h"
#include "polygons/planar/curve.h"

namespace octavo::dxf {

/// Such as BEND, "Bend Lines", IV_BEND_DOWN or SHEETMETAL_BEND_LINES_UP, but not BEND_RELIEF.
bool names_bend_layer(std::string_view name);

/// For a line type that the file uses and does not define.
bool names_dashes(std::string_view line_type);

/// Takes those of the dashed lines out of the curves that are no part of an outline, and returns
/// how many. Lines stay if they close an outline that would be open, or make one by themselves.
std::size_t drop_dashed_lines(std::vector<planar::Curve>& curves,
                              std::span<const planar::Index> dashed, double tolerance);

}  // namespace octavo::dxf
