#pragma once

#include <functional>

#include "ui/widgets/window.h"
#include "voxels/volume/histogram.h"

namespace octavo::ui {

/// Fills a rectangle of the current pane with the counts of the values from range[0] to range[1].
/// The scale is logarithmic, or air would be all that shows.
void draw_histogram(const Histogram& histogram, const glm::dvec2& range, const Rect& rect,
                    const std::function<Colour(double value)>& colour_of);

/// To about three digits of a range of this width, since a pointer cannot mean more.
double as_pointed(double value, double width);

}  // namespace octavo::ui
