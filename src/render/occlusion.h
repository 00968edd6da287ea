#pragma once

#include "render/frame.h"

namespace octavo {

/// Darkens hollows, judged from the frame's depths. `pixel_size` is in millimetres.
void add_ambient_occlusion(Frame& frame, double pixel_size);

}  // namespace octavo
