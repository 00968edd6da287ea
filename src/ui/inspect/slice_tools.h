#pragma once

#include "ui/session/session.h"

namespace octavo::ui {

/// How the slices show the scene: their scan and its window, their planes and thickness, and what
/// lies over them.
void show_slice_tools(Session& session);

/// Two numbers to drag. Returns whether the user has just changed one.
bool window_fields(const char* label, Contrast& contrast);

}  // namespace octavo::ui
