// DICOM's colours: CIE L*a*b* under D50 light, each part scaled to 16 bits (PS3.3, C.10.7.1.1).
#pragma once

#include "core/image.h"

namespace octavo::dicom {

glm::dvec3 lab_of(Colour colour);
Colour colour_of_lab(const glm::dvec3& scaled);

}  // namespace octavo::dicom
