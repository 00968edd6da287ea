#pragma once

#include "render/frame.h"

namespace octavo {

/// Darkens hollows, judged from the frame's depths. `pixel_size` is in millimetres. In `moving`
/// quality only one pixel in nine of a large picture is judged, and the rest are interpolated.
void add_ambient_occlusion(Frame& frame, double pixel_size, Quality quality);

}  // namespace octavo
