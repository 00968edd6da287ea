// Commands that raise a body's cells by one dimension, or edit them one by one.
#include <cmath>

#include "commands/free_form_object.h"
#include "polygons/brep/classify.h"
#include "polygons/brep/counts.h"
#include "polygons/brep/euler.h"
#include "polygons/brep/flat.h"
#include "polygons/brep/mass.h"
#include "polygons/modeling/boolean/selection.h"
#include "polygons/modeling/from_points.h"
#include "polygons/modeling/primitives.h"
#include "polygons/modeling/profile.h"
#include "polygons/modeling/size_limits.h"
#include "polygons/modeling/sweep.h"
#include "polygons/modeling/true_walls.h"

namespace octavo {
namespace {

const FreeForms& forms_behind(const BodyObject& object) {
  static const FreeForms none;
  return object.forms ? *object.forms : none;
}

/// `with_walls` gives the sweep its true surfaces, from the profile and any further arguments.
template <class WithWalls, class... More>
BodyObject sweep_operand(const Call& call, const Sweep& plain, WithWalls with_walls,
                         const More&... more) {
  const Body& body = *call.body().body;
  const BodyParts parts = call.parts();
  const Sweep sweep =
      with_walls(plain, {body, parts, forms_behind(call.body()), call.label}, more...);
  return call.changed_body(parts.empty() ? swept(body, sweep, call.label)
                                         : lifted(body, parts, sweep, call.label));
}

/// From the axis to the farthest point of what is swept.
double reach_from_axis(const Call& call) {
  const Body& body = *call.body().body;
  const glm::dvec3 axis = call.vector("axis");
  const Analytic line{.origin = call.vector_or("about", glm::dvec3(0)),
                      .axis = glm::normalize(axis / largest(glm::abs(axis)))};
  double reach = least_size;
  for (const VertexId vertex :
       profile_vertices(body, call.parts().empty() ? all_parts(body) : call.parts()))
    reach = std::max(reach, glm::distance(body.point(vertex), line.foot_of(body.point(vertex))));
  return reach;
}

ProfilePlace place_of_profile(const Call& call) {
  return place_of(*call.body().body, call.parts());
}

Object run_extrude(const Call& call) {
  if (call.values.contains("by") == call.values.contains("height"))
    throw UsageError("give either by=X,Y,Z or height=");
  const glm::dvec3 by = call.values.contains("by")
                            ? call.vector("by")
                            : call.get<double>("height") * place_of_profile(call).normal;
  BodyObject made = sweep_operand(call, straight_sweep(by), with_straight_walls);
  if (!call.body().forms || !call.parts().empty()) return made;
  return with_forms(std::move(made), extruded(*call.body().forms, by));
}

/// Their sheets may run along edges of the body, as the ends of a box's inward lip do.
Object lift_edges(const Call& call) {
  const Sweep sweep = straight_sweep(call.vector("by"));
  try {
    return sweep_operand(call, sweep, with_straight_walls);
  } catch (const Error&) {
    const Body& body = *call.body().body;
    std::vector<Body> sheets;
    for (const EdgeId edge : call.parts().edges)
      sheets.push_back(swept(
          make_wire(std::array{body.point(body.ends(edge)[0]), body.point(body.ends(edge)[1])}),
          sweep, fmt::format("{}.{}", call.label, sheets.size() + 1)));
    std::vector<Operand> operands{{&body}};
    for (const Body& sheet : sheets) operands.push_back({&sheet});
    Body merged = combine(BooleanOperation::merge, operands, call.job);
    if (merged.face_count() != body.face_count() + sheets.size() ||
        irregularities_of(merged).non_manifold_edges > irregularities_of(body).non_manifold_edges)
      throw;
    return call.changed_body(std::move(merged));
  }
}

Object run_lift(const Call& call) {
  const BodyParts parts = call.parts();
  if (parts.empty()) throw UsageError("give faces=, edges= or vertices=, or pick some");
  if (call.values.contains("by"))
    return parts.faces.empty() && parts.vertices.empty()
               ? lift_edges(call)
               : sweep_operand(call, straight_sweep(call.vector("by")), with_straight_walls);
  if (!call.values.contains("height") || parts.faces.empty()) {
    throw UsageError("give by=X,Y,Z, or for faces height=");
  }
  const glm::dvec3 by =
      call.get<double>("height") * outward_normal_of(*call.body().body, parts.faces[0]);
  return sweep_operand(call, straight_sweep(by), with_straight_walls);
}

/// `segments` is held just beyond its limit, so that it is refused and does not overflow.
Turn turn_of(const Call& call, double degrees, double segments) {
  return {call.vector("axis"), call.vector_or("about", glm::dvec3(0)), degrees,
          static_cast<int>(std::min(std::ceil(segments), max_segments + 1.0))};
}

Object run_revolve(const Call& call) {
  const double degrees = call.find<double>("angle").value_or(360);
  const double segments =
      call.find<double>("segments")
          .value_or(call.segments_for(reach_from_axis(call)) * std::abs(degrees) / 360);
  const Turn turn = turn_of(call, degrees, segments);
  return sweep_operand(call, rotational_sweep(turn), with_turned_walls, turn);
}

Object run_spiral(const Call& call) {
  const auto turns = call.get<double>("turns");
  const double segments = std::abs(turns) * call.whole_or("segments", default_segments);
  return sweep_operand(
      call,
      spiral_sweep(turn_of(call, 360 * turns, segments), call.get<double>("pitch"),
                   call.find<double>("growth").value_or(0), place_of_profile(call).centre),
      with_skinned_walls);
}

Object run_sweep(const Call& call) {
  return sweep_operand(call, path_sweep(*call.body(1).body, place_of_profile(call)),
                       with_path_walls, forms_behind(call.body(1)));
}

/// The space behind a face, unless only that before it can be filled or emptied.
glm::dvec3 point_in_region(const Body& body, FaceId face, bool to_fill) {
  const RegionId behind = body.region(body.shell({face, false}));
  const bool suits = behind != infinite_region && body.is_filled(behind) != to_fill;
  return Classifier(body).point_beside({face, !suits});
}

/// An edge stands for its ends, and with a face for a point within it.
EulerStep step_of(const Call& call) {
  const Body& body = *call.body().body;
  const auto name = call.get<std::string>("op");
  const EulerRule& rule = *std::ranges::find(euler_rules(), name, &EulerRule::name);
  const auto [vertices, edges, faces] = call.parts();
  EulerStep step{rule.op, vertices, {}, {FaceName(call.label + ".face")}};
  std::optional<glm::dvec3> point = call.find<glm::dvec3>("at");
  if (edges.size() > 1 || faces.size() > 1)
    throw UsageError("{} takes one edge or face at most", name);
  for (const EdgeId edge : edges) {
    const auto [from, to] = body.ends(edge);
    step.vertices.insert(step.vertices.end(), {from, to});
    if (!point) point = (body.point(from) + body.point(to)) / 2.0;
  }
  if (!point && !faces.empty()) {
    point = rule.change.back() != 0 ? point_in_region(body, faces[0], rule.change.back() > 0)
                                    : point_within(body.points(), body.triangles(faces[0]));
  }
  if (!point && rule.takes_a_point()) throw UsageError("{} needs a point; give at=X,Y,Z", name);
  step.point = point.value_or(glm::dvec3(0));
  return step;
}

Object run_euler(const Call& call) {
  Body body = *call.body().body;
  apply(body, step_of(call));
  return call.changed_body(std::move(body));
}

std::vector<std::string_view> operator_names() {
  std::vector<std::string_view> names;
  for (const EulerRule& rule : euler_rules()) names.push_back(rule.name);
  return names;
}

}  // namespace

std::vector<Command> sweep_commands() {
  using enum ValueType;
  using enum Need;
  const Parameter axis{"axis", direction, required, "the axis", {}, "0,1,0"};
  const Parameter about{"about", point, optional, "a point of the axis, by default the origin"};
  return {
      {"extrude",
       Operands::one,
       "A swept straight: a vertex makes a wire, an edge a sheet, and a face a solid.",
       {{"by", point, optional, "the way and the length", {}, "0,0,10"},
        {"height", distance, optional, "along its face's normal, in place of that", {}, "10", 2}},
       run_extrude,
       Shelf::sweep},
      {"revolve", Operands::one, "A, or the named parts of it, swept round an axis.",
       with_parts(
           {axis,
            {"angle", degrees, optional, "right-handed, by default 360", {}, "360"},
            {"segments", whole, optional, "over the angle, by default to the tolerance", {}, "32"},
            about}),
       run_revolve, Shelf::sweep},
      {"spiral", Operands::one,
       "A, or the named parts of it, swept along a helix or a flat spiral.",
       with_parts({axis,
                   {"turns", number, required, "negative for a left-hand thread", {}, "3"},
                   {"pitch", distance, required, "the rise in a turn", {}, "40"},
                   {"growth", distance, optional, "the radius gained in a turn", {}, "5"},
                   {"segments", whole, optional, "to a turn, by default 32", {}, "32"},
                   about}),
       run_spiral, Shelf::sweep},
      {"sweep", Operands::two,
       "A, or the named parts of it, swept along the wire B, on which it should stand.",
       with_parts({}), run_sweep, Shelf::sweep},
      {"lift", Operands::one,
       "A with the named parts swept straight: a dangling edge or face, a boss or a pocket.",
       with_parts(
           {{"height", distance, optional, "outward from the first face", {}, "10"},
            {"by", point, optional, "the way and the length, in place of that", {}, "0,0,10"}}),
       run_lift, Shelf::sweep},
      {"euler", Operands::one, "A after one Euler operator.",
       with_parts({{"op", choice, required, "the operator", operator_names()},
                   {"at", point, optional, "by default within the edge or face"}}),
       run_euler},
  };
}

}  // namespace octavo
