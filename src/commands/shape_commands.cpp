// Commands that make bodies from numbers.
#include <numbers>
#include "commands/command.h"
#include "commands/free_form_object.h"
#include "polygons/modeling/from_points.h"
#include "polygons/modeling/placement.h"
#include "polygons/modeling/primitives.h"

namespace octavo {
namespace {

using Points = std::vector<glm::dvec3>;

glm::dvec3 place_of(const Call& call) {
  return call.vector_or("at", glm::dvec3(0));
}

glm::dvec2 shift_of(const Call& call) {
  return call.vector_or("shift", glm::dvec3(0));
}

Ends ends_of(const Call& call) {
  return call.choice("ends", end_names).value_or(Ends::closed);
}

int segments_of(const Call& call) {
  const double radius =
      call.command == "torus"
          ? call.get<double>("radius") + call.get<double>("tube")
          : std::max(largest(call.vector("radius")),
                     call.command == "cone" ? call.find<double>("top").value_or(0) : 0);
  return call.whole_or("segments", call.segments_for(radius));
}

/// Tips the shape over about at=, so that its +z lies along axis=.
Object pointed(const Call& call, Body body, FreeForms forms = {}) {
  if (const std::optional<glm::dvec3> axis = call.find<glm::dvec3>("axis")) {
    const glm::dmat4 turn = turn_between({0, 0, 1}, *axis, place_of(call));
    body = moved(body, turn);
    forms = moved(std::move(forms), turn);
  }
  return with_forms(body_object(std::move(body)), std::move(forms));
}

Object run_point(const Call& call) {
  return body_object(make_point(place_of(call)));
}

Object run_wire(const Call& call) {
  return body_object(make_wire(call.get<Points>("points")));
}

Object run_polygon(const Call& call) {
  return body_object(make_polygon(call.get<Points>("points"), call.label));
}

Object run_sheet(const Call& call) {
  return body_object(
      make_sheet(call.get<Points>("points"), call.whole_or("columns", 2), call.label));
}

Object run_rectangle(const Call& call) {
  return pointed(call, make_rectangle(call.vector("size"), place_of(call), call.label));
}

Object run_circle(const Call& call) {
  const glm::dvec2 radius = call.vector("radius");
  return pointed(call, make_ellipse(radius, segments_of(call), place_of(call), call.label),
                 {.arcs = {{affine(diagonal({radius, 1}), place_of(call)), 2 * std::numbers::pi,
                            segments_of(call)}}});
}

Object run_box(const Call& call) {
  const BoxShape shape{call.vector("size"),
                       place_of(call),
                       call.vector_or("top", glm::dvec3(0)),
                       shift_of(call),
                       call.find<double>("wall").value_or(0),
                       ends_of(call)};
  return body_object(make_box(shape, call.label));
}

template <bool Round, bool Pointed>
Object run_column(const Call& call) {
  const glm::dvec2 radius = call.vector("radius");
  const ColumnShape shape{radius,
                          call.get<double>("height"),
                          Round ? segments_of(call) : call.whole_or("sides", 0),
                          place_of(call),
                          shift_of(call),
                          Pointed ? call.find<double>("top").value_or(0) / radius.x : 1,
                          call.find<double>("bore").value_or(0),
                          Round,
                          ends_of(call)};
  return pointed(call, make_column(shape, call.label));
}

Object ball(const Call& call, const glm::dvec3& radius, double lower_share) {
  return pointed(call,
                 make_ball({radius, segments_of(call), place_of(call), lower_share}, call.label));
}

Object run_sphere(const Call& call) {
  return ball(call, call.vector("radius"), 1);
}

Object run_hemisphere(const Call& call) {
  return ball(call, call.vector("radius"), 0);
}

Object run_egg(const Call& call) {
  const glm::dvec2 radius = call.vector("radius");
  const auto height = call.get<double>("height");
  return ball(call, {radius, height}, radius.x / height);
}

Object run_torus(const Call& call) {
  const TorusShape shape{call.get<double>("radius"), call.get<double>("tube"), segments_of(call),
                         call.whole_or("sides", std::max(segments_of(call) / 2, 3)),
                         place_of(call)};
  return pointed(call, make_torus(shape, call.label));
}

Object run_transition(const Call& call) {
  const TransitionShape shape{
      call.vector("size"), call.vector("radius"), call.get<double>("height"),
      segments_of(call),   place_of(call),        shift_of(call),
      ends_of(call)};
  return pointed(call, make_transition(shape, call.label));
}

using enum ValueType;
using enum Need;

struct Keys {
  Parameter corner{"at", point, optional, "the least corner"};
  Parameter centre{"at", point, optional, "the centre"};
  Parameter base{"at", point, optional, "the centre of the base"};
  Parameter axis{"axis", direction, optional, "in place of +z", {}, "1,0,0"};
  Parameter radius{"radius", widths, required, "two for an ellipse", {}, "10"};
  Parameter radii{"radius", lengths, required, "three for an ellipsoid", {}, "10"};
  Parameter height{"height", length, required, "along the axis", {}, "20"};
  Parameter segments{"segments", whole, optional, "round the axis, by default to the tolerance",
                     {},         "32"};
  Parameter sides{"sides", whole, required, "round the axis", {}, "6"};
  Parameter shift{"shift", offset, optional, "moves the top", {}, "5,0"};
  Parameter top{"top", distance, optional, "the top's radius, for a frustum", {}, "5"};
  Parameter bore{"bore", distance, optional, "the radius of a hollow", {}, "5"};
  Parameter ends{"ends", choice, optional, "open gives only the sides, as a sheet",
                 choices_of(end_names)};
};

std::vector<Command> solid_commands(const Keys& k) {
  const auto solid = [](std::string_view word, std::string_view help, std::vector<Parameter> keys,
                        Object (*run)(const Call&)) {
    return Command{word, Operands::none, help, std::move(keys), run, Shelf::solid};
  };
  return {
      solid("box", "A box, a square tube or a rectangular frustum.",
            {{"size", lengths, required, "along each axis", {}, "40,30,20"},
             k.corner,
             {"top", widths, optional, "the top's size", {}, "20,15"},
             k.shift,
             {"wall", length, optional, "the thickness of a tube along z", {}, "3"},
             k.ends},
            run_box),
      solid("cylinder", "A right or oblique cylinder, or a tube.",
            {k.radius, k.height, k.segments, k.base, k.shift, k.bore, k.axis, k.ends},
            run_column<true, false>),
      solid("cone", "A right or oblique cone, or its frustum.",
            {k.radius, k.height, k.segments, k.base, k.shift, k.top, k.bore, k.axis, k.ends},
            run_column<true, true>),
      solid("prism", "A regular prism, whose corners lie on the radius.",
            {k.radius, k.height, k.sides, k.base, k.shift, k.bore, k.axis, k.ends},
            run_column<false, false>),
      solid("pyramid", "A regular pyramid, or its frustum.",
            {k.radius, k.height, k.sides, k.base, k.shift, k.top, k.axis, k.ends},
            run_column<false, true>),
      solid("sphere", "A sphere or an ellipsoid.", {k.radii, k.segments, k.centre, k.axis},
            run_sphere),
      solid("hemisphere", "The upper half of a sphere.", {k.radii, k.segments, k.base, k.axis},
            run_hemisphere),
      solid("egg", "Half a sphere below, and half an ellipsoid above.",
            {k.radius,
             {"height", length, required, "above the centre", {}, "16"},
             k.segments,
             k.centre,
             k.axis},
            run_egg),
      solid("torus", "A ring.",
            {{"radius", length, required, "to the middle of the tube", {}, "20"},
             {"tube", length, required, "its radius", {}, "5"},
             k.segments,
             {"sides", whole, optional, "round the tube, by default half as many", {}, "16"},
             k.centre,
             k.axis},
            run_torus),
      solid("transition", "From a rectangle below to a circle above.",
            {{"size", widths, required, "of the rectangle", {}, "40,30"},
             k.radius,
             k.height,
             k.segments,
             k.base,
             k.shift,
             k.axis,
             k.ends},
            run_transition),
  };
}

std::vector<Command> flat_commands(const Keys& k) {
  const auto flat = [](std::string_view word, std::string_view help, std::vector<Parameter> keys,
                       Object (*run)(const Call&)) {
    return Command{word, Operands::none, help, std::move(keys), run, Shelf::flat};
  };
  return {
      flat("point", "A lone vertex.", {{"at", point, optional, "its place"}}, run_point),
      flat("wire", "Edges through points.",
           {{"points",
             points,
             required,
             "end at the first to close it",
             {},
             "0,0,0;0,0,30;20,0,40"}},
           run_wire),
      flat("rectangle", "A sheet that faces +z.",
           {{"size", widths, required, "along x and y", {}, "40,30"}, k.corner, k.axis},
           run_rectangle),
      flat("circle", "A disc or an ellipse that faces +z.",
           {k.radius, k.segments, k.centre, k.axis}, run_circle),
      flat("polygon", "One flat face.",
           {{"points",
             points,
             required,
             "its corners; z may be left out",
             {},
             "0,0;30,0;30,8;8,8;8,25;0,25"}},
           run_polygon),
      flat("sheet", "A sheet through a grid of points.",
           {{"points",
             points,
             required,
             "row by row",
             {},
             "0,0,0;20,0,8;40,0,0;0,30,0;20,30,8;40,30,0"},
            {"columns", whole, required, "the points in a row", {}, "3"}},
           run_sheet),
  };
}

}  // namespace

std::vector<Command> shape_commands() {
  std::vector<Command> all = solid_commands({});
  std::ranges::move(flat_commands({}), std::back_inserter(all));
  return all;
}

}  // namespace octavo
