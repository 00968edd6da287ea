#pragma once

#include <string>

#include "commands/parameter.h"

namespace octavo::ui {

/// What a form offers at first, as a line of a document would spell it.
std::string first_text(const Parameter& parameter);

/// The widget that suits the parameter's type, on the rest of the line. It edits that spelling.
void value_field(const Parameter& parameter, std::string& value, std::optional<float> speed = {});

}  // namespace octavo::ui
