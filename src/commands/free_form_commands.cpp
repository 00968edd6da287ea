// Commands that make NURBS curves and surfaces.
#include "commands/free_form_object.h"
#include "core/motion.h"
#include "polygons/brep/counts.h"
#include "polygons/modeling/placement.h"
#include "polygons/nurbs/loft.h"
#include "polygons/nurbs/through.h"

namespace octavo {
namespace {

using Points = std::vector<glm::dvec3>;
using Numbers = std::vector<double>;

bool is_set(const Call& call, std::string_view key) {
  return call.find<bool>(key).value_or(false);
}

/// 0 if it is not given.
int degree_of(const Call& call, std::string_view key) {
  const int degree = call.whole_or(key, 0);
  if (degree == 0 && call.values.contains(key)) throw UsageError("{}= must be 1 or more", key);
  return degree;
}

nurbs::BasisChoice basis_of(const Call& call, std::string_view degree, std::string_view knots) {
  return {degree_of(call, degree), call.find<Numbers>(knots).value_or(Numbers())};
}

Numbers weights_of(const Call& call) {
  if (is_set(call, "through") && call.values.contains("weights"))
    throw UsageError("weights= is for control points; remove it, or through=");
  return call.find<Numbers>("weights").value_or(Numbers());
}

Object run_spline(const Call& call) {
  auto points = call.get<Points>("points");
  const Numbers weights = weights_of(call);
  nurbs::BasisChoice basis = basis_of(call, "degree", "knots");
  basis.closed = is_set(call, "closed");
  if (basis.closed && weights.size() < points.size() && points.size() > 1 &&
      points.front() == points.back()) {
    points.pop_back();
  }
  return free_form_object(call,
                          {is_set(call, "through") ? nurbs::curve_through(points, basis)
                                                   : nurbs::curve_over(points, weights, basis)});
}

Object run_patch(const Call& call) {
  const auto points = call.get<Points>("points");
  const Numbers weights = weights_of(call);
  const auto columns = static_cast<std::size_t>(call.whole_or("columns", 2));
  std::array bases{basis_of(call, "udegree", "uknots"), basis_of(call, "vdegree", "vknots")};
  bases[0].closed = is_set(call, "closed");
  return free_form_object(call,
                          is_set(call, "through")
                              ? nurbs::surface_through(points, columns, bases)
                              : nurbs::surface_over(points, weights, columns, bases),
                          Ends::open);
}

Object run_arc(const Call& call) {
  const nurbs::Curve arc =
      nurbs::elliptic_arc(call.vector("radius"), call.find<double>("start").value_or(0),
                          call.find<double>("angle").value_or(360));
  const glm::dmat4 place =
      translation(call.vector_or("at", glm::dvec3(0))) *
      turn_between({0, 0, 1}, call.vector_or("axis", {0, 0, 1}), glm::dvec3(0));
  return free_form_object(call, {nurbs::moved(arc, place)});
}

Object run_conic(const Call& call) {
  return free_form_object(
      call, {nurbs::conic(call.get<Points>("points"), call.find<double>("rho").value_or(0.5))});
}

Object run_loft(const Call& call) {
  std::vector<nurbs::Curve> sections;
  bool has_wire = false;
  for (std::size_t i = 0; i < call.operands.size(); ++i) {
    sections.push_back(as_curve(call, i));
    has_wire = has_wire || irregularities_of(*call.body(i).body).wire_edges > 0;
  }
  return free_form_object(
      call, nurbs::lofted(std::move(sections), degree_of(call, "degree")),
      call.choice("ends", end_names).value_or(has_wire ? Ends::open : Ends::closed));
}

std::vector<Command> curve_commands(const Parameter& through, const Parameter& weights) {
  using enum ValueType;
  using enum Need;
  return {
      {"spline",
       Operands::none,
       "A NURBS curve, from its control points or through points.",
       {{"points", points, required, "two or more", {}, "0,0,0;10,25,0;35,25,0;40,0,0;60,0,20"},
        through,
        {"closed", flag, optional, "lead smoothly back to the start", {}, "yes"},
        {"degree", whole, optional, "by default 3, or as the points allow", {}, "2"},
        weights,
        {"knots", numbers, optional, "as many as the points and the degree, and one more"}},
       run_spline,
       Shelf::free_form},
      {"arc",
       Operands::none,
       "An exact circle or ellipse, or part of one, as a NURBS curve.",
       {{"radius", widths, required, "one, or along x and y", {}, "20"},
        {"start", degrees, optional, "from +x", {}, "0"},
        {"angle", degrees, optional, "anticlockwise, by default 360", {}, "90"},
        {"at", point, optional, "the centre"},
        {"axis", direction, optional, "by default +z", {}, "0,0,1"}},
       run_arc,
       Shelf::free_form},
      {"conic",
       Operands::none,
       "An exact arc of an ellipse, a parabola or a hyperbola.",
       {{"points",
         points,
         required,
         "its start, the tangents' corner, its end",
         {},
         "0,0,0;20,30,0;40,0,0"},
        {"rho",
         share,
         optional,
         "0.5 is a parabola, less an ellipse, more a hyperbola",
         {},
         "0.5"}},
       run_conic,
       Shelf::free_form},
  };
}

}  // namespace

std::vector<Command> free_form_commands() {
  using enum ValueType;
  using enum Need;
  const Parameter through{"through", flag, optional, "pass through the points", {}, "yes"};
  const Parameter weights{"weights", numbers, optional, "one for each control point"};
  std::vector<Command> all = curve_commands(through, weights);
  all.push_back(
      {"patch",
       Operands::none,
       "A NURBS surface, from a grid of control points or through one. u runs along a row.",
       {{"points",
         points,
         required,
         "row by row",
         {},
         "0,0,0;20,0,10;40,0,0;0,20,10;20,20,30;40,20,10;0,40,0;20,40,10;40,40,0"},
        {"columns", whole, required, "the points in a row", {}, "3"},
        through,
        {"closed", flag, optional, "each row leads smoothly back to its start", {}, "yes"},
        {"udegree", whole, optional, "by default 3, or as the points allow", {}, "2"},
        {"vdegree", whole, optional, "the same across the rows", {}, "2"},
        weights,
        {"uknots", numbers, optional, "as for spline"},
        {"vknots", numbers, optional, "as for spline"}},
       run_patch,
       Shelf::free_form});
  all.push_back(
      {"loft",
       Operands::several,
       "A NURBS surface through curves, wires or the outlines of faces. An end may be a point.",
       {{"degree", whole, optional, "1 for straight runs; by default 3, or as they allow", {}, "1"},
        {"ends", choice, optional, "closed makes a solid, as faces do", choices_of(end_names)}},
       run_loft,
       Shelf::free_form,
       {.makes_another = true}});
  return all;
}

}  // namespace octavo
