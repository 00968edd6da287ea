#pragma once

#include "ui/inspect/measure_tools.h"

namespace octavo::ui {

/// In a pane of its own: a row for each measurement, and beside them the scan's profile along the
/// chosen one, if that is a distance. A click on a row chooses it, and takes the crosshair there.
void show_measurement_table(Session& session, const Stage& stage, MeasureTools& tools, Rect area);

/// The buttons that save the table and the profile.
void show_table_export(Session& session, const MeasureTools& tools);

}  // namespace octavo::ui
