// The steps between drawings and the document's other objects.
#pragma once

#include "commands/command.h"
#include "polygons/planar/drawing.h"

namespace octavo {

/// `label` is what the names of its faces will begin with, if it is used as a body.
DrawingObject drawing_object(planar::Drawing drawing, const std::string& label);

/// Its parts as a sheet, which is made when it is first wanted. Throws Error if there are none.
const BodyObject& sheet_of(const DrawingObject& object, Job& job);

/// What a view of bodies shows for an object: a body itself, or a drawing's sheet, or else null.
/// The sheet is empty if it cannot be made, or would take long.
const BodyObject* body_shown_for(const Object& object);

/// A drawing itself, or that of a flat body or a flat pattern. Throws Error for anything else.
std::shared_ptr<const planar::Drawing> drawing_from(const NamedObject& named, Job& job);

/// The first operand after a motion, if it is a drawing that stays in its plane and keeps its
/// shape.
std::optional<Object> moved_drawing(const Call& call, const glm::dmat4& motion);

/// The result of the call's Boolean command, if it has only drawings for operands, and no keys.
std::optional<Object> combined_drawings(const Call& call);

}  // namespace octavo
