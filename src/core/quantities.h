// Numbers as people read them: in a unit that suits their size, and never with an exponent.
#pragma once

#include <string>

#include "core/geometry.h"

namespace octavo {

/// To so many significant digits, but with all those before the point: 0.0123, 41.5 or 20,551.
std::string plain_number(double value, int digits = 4);

/// How many decimals tell apart two numbers that differ by `step`.
int decimals_for(double step);

/// In millimetres, or if it is small in µm or nm.
std::string length_text(double mm, int digits = 4);

/// Such as "0.5 × 0.5 × 2 mm", in the unit that suits the longest.
std::string lengths_text(const glm::dvec3& mm, int digits = 3);

/// A coordinate or a point, with the unit and the decimals that suit steps of `step_mm`.
std::string place_text(double mm, double step_mm);
std::string place_text(const glm::dvec3& mm, double step_mm);

std::string area_text(double mm2, int digits = 6);

/// In cubic millimetres, or if it is small in µm³.
std::string volume_text(double mm3, int digits = 6);

/// The same, but in millilitres from one upwards, as organs are measured.
std::string tissue_volume_text(double mm3);

}  // namespace octavo
