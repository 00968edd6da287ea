#pragma once

#include <optional>

#include "compare/ladder.h"

namespace octavo::ui {

/// Such as "1.02×", "2.4×" or "31×".
std::string times_text(double ratio);

/// A bar for each rung, in the current pane and font. Their lengths add as the gains multiply.
/// Without a ladder, only the rungs' names are shown.
void show_ladder(const std::optional<Ladder>& ladder, std::optional<std::size_t> marked_rung = {});

}  // namespace octavo::ui
