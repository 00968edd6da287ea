#pragma once

#include <string>

#include "scene/measurement.h"

namespace octavo {

/// The step that makes a measurement of this shape, to the precision of a pointer. A region takes
/// its values from the object named `scan`.
std::string measuring_line(const std::string& name, const Measurement& measurement,
                           const std::string& scan);

}  // namespace octavo
