#pragma once

#include "polygons/modeling/free_form/free_forms.h"
#include "polygons/modeling/primitives.h"

namespace octavo {

/// Curves as wires, and surfaces as sheets whose faces are named NAME.PART. With its ends closed,
/// a surface that is closed along u is a solid. Throws Error, saying where, if it meets itself.
Body body_of(const FreeForms& forms, Ends ends, std::string_view name);

}  // namespace octavo
