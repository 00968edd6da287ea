#pragma once

#include <span>

#include "ui/rotate/gap_plot.h"
#include "ui/widgets/window.h"

namespace octavo::ui {

/// A ruler of seconds with the keys on it, under a plot of any clearances. It fills a rectangle of
/// the current pane. Returns the time that the pointer holds on it, which is that of a key nearby
/// or else of a film's frame.
std::optional<double> show_time_line(const Rect& rect, double time, double end_time,
                                     std::span<const double> key_times, const GapPlot& plot);

}  // namespace octavo::ui
