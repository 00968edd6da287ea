#pragma once

#include "scene/stage.h"
#include "ui/widgets/viewport.h"

namespace octavo::ui {

/// Writes the reading of each of the stage's measurements beside it, on a 3D view of patient space.
void show_readings(const Stage& stage, const Camera& camera, const Overlay& overlay);

}  // namespace octavo::ui
