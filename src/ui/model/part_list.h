#pragma once

#include "ui/session/session.h"

namespace octavo::ui {

/// The parts of the chosen body, if it is an assembly: to hide, to take out, and to voxelise.
void show_parts(Session& session);

}  // namespace octavo::ui
