#pragma once

#include "cli/description.h"

namespace octavo::cli {

/// Adds the NURBS that the object is, if it is one, and how it runs at the parameters `at`.
void add_free_form(const Object& object, const std::optional<std::string>& at, Description& report);

}  // namespace octavo::cli
