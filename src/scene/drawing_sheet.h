// A drawing's parts as a flat body, which stands in wherever a body is wanted.
#pragma once

#include "core/job.h"
#include "polygons/planar/drawing.h"
#include "scene/object.h"

namespace octavo {

/// `label` is what the names of its faces will begin with, if it is used as a body.
DrawingObject drawing_object(planar::Drawing drawing, const std::string& label);

/// Its parts as a sheet, which is made when it is first wanted. Throws Error if there are none.
const BodyObject& sheet_of(const DrawingObject& object, Job& job);

/// What a view of bodies shows for an object: a body itself, or a drawing's sheet, or else null.
/// The sheet is empty if it cannot be made, or would take long.
const BodyObject* body_shown_for(const Object& object);

}  // namespace octavo
