// Measurements as CSV, with a heading row and plain decimal points.
#pragma once

#include <span>

#include "scene/object.h"

namespace octavo {

std::vector<const NamedObject*> measurements_among(std::span<const NamedObject> objects);

/// A row for each measurement. Only regions fill the columns of values.
std::string measurement_table(std::span<const NamedObject> objects);

/// A row for each point. Those outside the scan have no value.
std::string profile_table(std::span<const ProfilePoint> profile);

}  // namespace octavo
