#pragma once

#include "ui/rotate/duel.h"

namespace octavo::ui {

/// One side's frame rate, times, counts and rolling graph, in the current pane. The two graphs
/// share one scale.
void show_figures(const Duel::Side& side, const Duel::Side& rival, Pipeline pipeline, bool racing);

}  // namespace octavo::ui
