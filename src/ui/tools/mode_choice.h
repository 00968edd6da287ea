#pragma once

#include "ui/session/session.h"

namespace octavo::ui {

/// In English.
const char* title_of(Mode mode);

/// Whether anything that is shown has values to draw.
bool shows_a_scan(const Session& session);

/// Has the 3D views draw the chosen object's scan in this mode, or failing that another's.
void set_mode(Session& session, Mode mode);

/// A button that opens a list. Returns whether the user has chosen from it.
bool mode_menu(Session& session, float width);
/// Two rows of them.
void mode_buttons(Session& session);

}  // namespace octavo::ui
