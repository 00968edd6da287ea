#pragma once

#include <string>

#include "scene/measurement.h"

namespace octavo {

/// The step that makes a measurement of this shape, to the precision of a pointer.
std::string measuring_line(const std::string& name, const Measurement& measurement);

}  // namespace octavo
