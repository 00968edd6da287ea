#pragma once

namespace octavo::ui {

/// A box that lists the keys and what the pointer does. Returns whether it stays open.
bool show_shortcuts();

}  // namespace octavo::ui
