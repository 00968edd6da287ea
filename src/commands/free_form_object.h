// Bodies that stand for NURBS, and how the NURBS follow them from command to command.
#pragma once

#include "commands/command.h"
#include "polygons/modeling/free_form/free_forms.h"
#include "polygons/modeling/primitives.h"

namespace octavo {

/// Faceted to the document's tolerance.
BodyObject free_form_object(const Call& call, std::vector<nurbs::Curve> curves);
BodyObject free_form_object(const Call& call, nurbs::Surface surface, Ends ends);

/// Null unless the object is just that.
const nurbs::Curve* curve_of(const Object& object);
const nurbs::Surface* surface_of(const Object& object);

/// An operand's curve, or else its one chain of edges or its one vertex as a curve. Throws Error.
nurbs::Curve as_curve(const Call& call, std::size_t operand);

/// The result, with the NURBS that its wires and sheets may have come from.
BodyObject with_forms(BodyObject result, FreeForms forms);
/// Those of all the operands.
FreeForms forms_of(std::span<const BodyObject> operands);

}  // namespace octavo
