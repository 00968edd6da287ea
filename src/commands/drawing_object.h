// The steps between drawings and the document's other objects.
#pragma once

#include "commands/command.h"
#include "polygons/planar/drawing.h"
#include "scene/drawing_sheet.h"

namespace octavo {

/// A drawing itself, or that of a flat body or a flat pattern. Throws Error for anything else.
std::shared_ptr<const planar::Drawing> drawing_from(const NamedObject& named, Job& job);

/// The first operand after a motion, if it is a drawing that stays in its plane and keeps its
/// shape.
std::optional<Object> moved_drawing(const Call& call, const glm::dmat4& motion);

/// The result of the call's Boolean command, if it has only drawings for operands, and no keys.
std::optional<Object> combined_drawings(const Call& call);

}  // namespace octavo
