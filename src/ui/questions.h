// The modal boxes. Each is called in every frame until it clears what it was asked about.
#pragma once

#include "ui/session.h"

namespace octavo::ui {

void show_problem(Session& session);
void ask_for_series(Session& session);
/// Runs the action if the user gives up the unsaved steps.
void ask_to_discard(Session& session, std::function<void()>& action);

}  // namespace octavo::ui
