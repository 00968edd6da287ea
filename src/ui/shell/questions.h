// The modal boxes. Each is called in every frame until it clears what it was asked about.
#pragma once

#include "ui/session/session.h"

namespace octavo::ui {

void show_problem(Session& session);
void ask_for_series(Session& session);
/// Runs the action if the user gives up the unsaved steps.
void ask_to_discard(Session& session, std::function<void()>& action);
/// Offers back the steps that a window left unsaved when it crashed.
void ask_to_restore(Session& session, std::optional<Path>& work);

}  // namespace octavo::ui
