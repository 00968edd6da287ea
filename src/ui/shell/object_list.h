#pragma once

#include "ui/session/session.h"

namespace octavo::ui {

/// The document's objects, to choose and to hide, and the facts of the chosen one.
void show_objects(Session& session);

/// Such as "52.3 mm" or "41.0°".
std::string reading_of(const Measurement& measurement);

}  // namespace octavo::ui
