// The values of measurements, as the window writes them.
#pragma once

#include "ui/session/session.h"
#include "ui/widgets/viewport.h"

namespace octavo::ui {

/// Such as "52.3 mm" or "41.0°".
std::string reading_of(const Measurement& measurement);

std::vector<const Measurement*> shown_measurements(const Session& session);

/// Writes each one's reading beside its line, on a view of patient space.
void show_readings(std::span<const Measurement* const> measurements, const Overlay& overlay);

}  // namespace octavo::ui
