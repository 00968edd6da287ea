// Commands that change or use the NURBS behind a body.
#include "commands/free_form_object.h"
#include "polygons/brep/complex.h"
#include "polygons/brep/counts.h"
#include "polygons/modeling/from_points.h"
#include "polygons/nurbs/evaluate.h"
#include "polygons/nurbs/intersect.h"
#include "polygons/nurbs/make.h"
#include "polygons/nurbs/refine.h"

namespace octavo {
namespace {

using nurbs::Curve;
using nurbs::parameter_names;
using nurbs::Surface;

[[noreturn]] void refuse_operand(const Call& call) {
  throw Error(
      "{} takes one whole NURBS curve or surface, which '{}' is not; use it before other "
      "commands change that",
      call.command, call.operands[0].name);
}

/// `change` takes a Curve or a Surface, and gives one.
template <class Change>
Object reshaped(const Call& call, Change change) {
  const Object& operand = call.operands[0].object;
  BodyObject made;
  if (const Curve* curve = curve_of(operand)) {
    made = free_form_object(call, {change(*curve)});
  } else if (const Surface* surface = surface_of(operand)) {
    const bool is_solid = irregularities_of(*call.body().body).sheet_faces == 0;
    made = free_form_object(call, change(*surface), is_solid ? Ends::closed : Ends::open);
  } else {
    refuse_operand(call);
  }
  made.appearance = call.body().appearance;
  return made;
}

void check_has_only_u(const Call& call) {
  if (call.values.contains("v")) throw UsageError("a curve has no v=; give only u=");
}

/// Calls change(curve, key) for u=, or change(surface, way, key) for each of u= and v=.
template <class Change>
Object reshaped_by_way(const Call& call, Change change) {
  if (!call.values.contains("u") && !call.values.contains("v"))
    throw UsageError("give u=, or for a surface u=, v= or both");
  return reshaped(call, [&]<class Shape>(const Shape& shape) {
    if constexpr (std::is_same_v<Shape, Curve>) {
      check_has_only_u(call);
      return change("u", shape);
    } else {
      Shape changed = shape;
      for (int way = 0; way < 2; ++way) {
        if (call.values.contains(parameter_names[way]))
          changed = change(parameter_names[way], changed, way);
      }
      return changed;
    }
  });
}

Object run_knot(const Call& call) {
  return reshaped_by_way(call, [&](std::string_view key, const auto&... shape) {
    return nurbs::with_knot(shape..., call.get<double>(key), call.whole_or("times", 1));
  });
}

Object run_elevate(const Call& call) {
  return reshaped_by_way(call, [&](std::string_view key, const auto&... shape) {
    return nurbs::elevated(shape..., call.whole_or(key, 0));
  });
}

Object run_segment(const Call& call) {
  return reshaped_by_way(call, [&](std::string_view key, const auto&... shape) {
    const auto range = call.get<std::vector<double>>(key);
    if (range.size() != 2) throw UsageError("{}= takes two numbers, such as 0.25,0.75", key);
    return nurbs::segment_of(shape..., range[0], range[1]);
  });
}

Object run_pull(const Call& call) {
  if (!call.values.contains("to") && !call.values.contains("weight"))
    throw UsageError("give to=, weight= or both");
  return reshaped(call, [&](const auto& shape) {
    return nurbs::pulled(shape, call.whole_or("point", 0), call.find<glm::dvec3>("to"),
                         call.find<double>("weight"));
  });
}

Object run_evaluate(const Call& call) {
  const auto u = call.get<double>("u");
  if (const Curve* curve = curve_of(call.operands[0].object)) {
    check_has_only_u(call);
    return body_object(make_point(nurbs::evaluate(*curve, u).point));
  }
  const Surface* surface = surface_of(call.operands[0].object);
  if (surface == nullptr) refuse_operand(call);
  if (!call.values.contains("v")) throw UsageError("a surface needs v= as well as u=");
  return body_object(make_point(nurbs::evaluate(*surface, {u, call.get<double>("v")}).point));
}

Object run_meet(const Call& call) {
  const std::array surfaces{surface_of(call.operands[0].object),
                            surface_of(call.operands[1].object)};
  call.job.begin("Intersecting");
  Complex found;
  if (surfaces[0] != nullptr && surfaces[1] != nullptr) {
    std::vector<Curve> curves = nurbs::intersect(*surfaces[0], *surfaces[1]);
    if (!curves.empty()) return free_form_object(call, std::move(curves));
  } else if (surfaces[0] != nullptr || surfaces[1] != nullptr) {
    const int which = surfaces[0] != nullptr ? 0 : 1;
    found.points = nurbs::intersect(as_curve(call, 1 - which), *surfaces[which]);
  } else {
    found.points = nurbs::intersect(as_curve(call, 0), as_curve(call, 1), call.job);
  }
  for (Index i = 0; i < found.points.size(); ++i) found.vertices.push_back(i);
  if (found.points.empty()) {
    call.job.warn(fmt::format("'{}' and '{}' do not cross, so the result is empty",
                              call.operands[0].name, call.operands[1].name));
  }
  return body_object(assemble(found));
}

}  // namespace

std::vector<Command> reshape_commands() {
  using enum ValueType;
  using enum Need;
  const auto ways = [](ValueType type, std::string_view help, std::string_view example) {
    return std::vector<Parameter>{
        {"u", type, optional, help, {}, example},
        {"v", type, optional, "the same across a surface's rows", {}, example}};
  };
  std::vector<Parameter> knot = ways(number, "the new knot", "0.3");
  knot.push_back({"times", whole, optional, "by default 1", {}, "1"});
  std::vector<Parameter> place = ways(number, "the parameter", "0.5");
  place[0].need = required;
  return {
      {"pull",
       Operands::one,
       "A NURBS with one control point moved or weighted, and any others that lie on it.",
       {{"point", whole, required, "from 0, row by row", {}, "1"},
        {"to", point, optional, "its new place"},
        {"weight", number, optional, "its new weight", {}, "2"}},
       run_pull,
       Shelf::reshape},
      {"knot", Operands::one, "The same NURBS, with a knot inserted.", knot, run_knot,
       Shelf::reshape},
      {"elevate", Operands::one, "The same NURBS, of a higher degree.",
       ways(whole, "the new degree", "4"), run_elevate, Shelf::reshape},
      {"segment", Operands::one, "A NURBS trimmed to a range of its parameters.",
       ways(numbers, "from and to", "0.25,0.75"), run_segment, Shelf::reshape},
      {"evaluate",
       Operands::one,
       "The point of a NURBS at a parameter.",
       place,
       run_evaluate,
       Shelf::reshape,
       {.keeps_operands = true, .makes_another = true}},
      {"meet",
       Operands::two,
       "The exact points in which a curve meets a curve or surface, or the curves of two surfaces.",
       {},
       run_meet,
       Shelf::reshape,
       {.keeps_operands = true, .makes_another = true}},
  };
}

}  // namespace octavo
