#include "commands/free_form_object.h"

#include "polygons/brep/counts.h"
#include "polygons/modeling/edge_chains.h"
#include "polygons/modeling/free_form/free_form_body.h"
#include "polygons/modeling/wire_gaps.h"
#include "polygons/nurbs/loft.h"

namespace octavo {
namespace {

BodyObject object_of(const Call& call, FreeForms forms, Ends ends) {
  BodyObject made = body_object(body_of(forms, ends, call.label));
  made.forms = std::make_shared<const FreeForms>(std::move(forms));
  made.uncrossed = true;
  return made;
}

const FreeForms* forms_behind(const Object& object) {
  const auto* body = std::get_if<BodyObject>(&object);
  return body != nullptr ? body->forms.get() : nullptr;
}

}  // namespace

BodyObject free_form_object(const Call& call, std::vector<nurbs::Curve> curves) {
  return object_of(call, faceted(std::move(curves), call.chord, call.job), Ends::open);
}

BodyObject free_form_object(const Call& call, nurbs::Surface surface, Ends ends) {
  return object_of(call, faceted(std::move(surface), call.chord, call.job), ends);
}

const nurbs::Curve* curve_of(const Object& object) {
  const FreeForms* forms = forms_behind(object);
  return forms != nullptr ? forms->only_curve() : nullptr;
}

const nurbs::Surface* surface_of(const Object& object) {
  const FreeForms* forms = forms_behind(object);
  return forms != nullptr ? forms->only_surface() : nullptr;
}

nurbs::Curve as_curve(const Call& call, std::size_t operand) {
  const auto& [name, object] = call.operands[operand];
  if (const nurbs::Curve* curve = curve_of(object)) return *curve;
  const Body& body = *call.body(operand).body;
  if (body.vertex_count() == 1) return nurbs::polyline({&body.point(*body.vertices().begin()), 1});
  if (body.face_count() > 1 || !body.topology().hole_loops.empty())
    throw Error("{} takes NURBS, wires or single faces without holes, which '{}' is not",
                call.command, name);
  const Body wires = with_gaps_closed(body);
  return nurbs::polyline(points_of(wires, only_chain(wires, fmt::format("'{}'", name))));
}

BodyObject with_forms(BodyObject result, FreeForms forms) {
  if (forms.curves.empty() && forms.surfaces.empty() && forms.arcs.empty()) return result;
  if (!forms.whole) {
    const Irregularities odd = irregularities_of(*result.body);
    if (odd.wire_edges + odd.sheet_faces == 0) return result;
    if (odd.sheet_faces == 0) forms.surfaces.clear();
  }
  result.forms = std::make_shared<const FreeForms>(std::move(forms));
  return result;
}

FreeForms forms_of(std::span<const BodyObject> operands) {
  FreeForms all;
  for (const BodyObject& operand : operands) {
    if (operand.forms) all.add(*operand.forms);
  }
  return all;
}

}  // namespace octavo
