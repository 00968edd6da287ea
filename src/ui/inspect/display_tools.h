#pragma once

#include "ui/session/session.h"

namespace octavo::ui {

/// How the scene is seen: the background scan, its window and level, the shading and the cameras.
void show_display_tools(Session& session);

}  // namespace octavo::ui
