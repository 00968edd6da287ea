#pragma once

#include "ui/rotate/duel.h"
#include "ui/widgets/window.h"

namespace octavo::ui {

/// Two views of one size. Their rows are whole cache lines, which are quicker to write.
std::array<Rect, 2> duel_views(Rect area);

/// Writes the method and the way of drawing at the top left of the current pane.
void show_contender(const Contender& contender, bool presenting);

/// One side's frame rate, times, counts and rolling graph, in the current pane. The two graphs
/// share one scale. For an audience there is only the rate, in large type.
void show_figures(const Duel::Side& side, const Duel::Side& rival, const Contender& contender,
                  bool racing, bool presenting);

/// Says so, if the model is the overview of a scan that is too large for memory.
void show_overview_note(const Model& model, const Rect& rect);

}  // namespace octavo::ui
