// Between solids and thin walls. New faces are named after `name`. Both throw Error, naming the
// thickness and the place, if the wall does not fit.
#pragma once

#include <string_view>

#include "core/job.h"
#include "polygons/modeling/local/face_edits.h"

namespace octavo {

/// Where a sheet's new material goes: before it, behind it, or half to each side.
enum class WallSide { front, back, both };

/// Of a body that has only sheets.
Body thickened(const Body& body, double thickness, WallSide side, std::string_view name);

/// A solid with only a wall left inside its faces, and none inside those that are `open`.
Body hollowed(const Body& body, double wall, Faces open, std::string_view name, Job& job);

}  // namespace octavo
