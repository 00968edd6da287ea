// The modal boxes. Each is called in every frame until it clears what it was asked about.
#pragma once

#include "ui/session/session.h"

namespace octavo::ui {

void show_problem(Session& session);
void ask_for_series(Session& session);
/// Runs the action if the user gives up the unsaved steps, or else has `save` run it afterwards.
void ask_to_discard(std::function<void()>& action,
                    const std::function<void(const std::function<void()>&)>& save);
/// Offers back the steps that a window left unsaved when it crashed.
void ask_to_restore(Session& session, std::optional<Path>& work);

}  // namespace octavo::ui
