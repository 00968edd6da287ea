#include "cli/free_form_report.h"

#include "commands/free_form_object.h"
#include "core/values.h"
#include "polygons/brep/flat.h"
#include "polygons/nurbs/evaluate.h"

namespace octavo::cli {
namespace {

Json triples(std::span<const glm::dvec3> points) {
  Json all = Json::array();
  for (const glm::dvec3& point : points) all.push_back(triple(point));
  return all;
}

void add_vectors(std::initializer_list<std::pair<const char*, glm::dvec3>> vectors,
                 Description& report) {
  for (const auto& [key, vector] : vectors) {
    report.json["nurbs"]["at"][key] = triple(vector);
    report.line(fmt::format("  {}", key), "{}", place_text(vector));
  }
}

void add_curve(const nurbs::Curve& curve, const std::optional<std::string>& at,
               Description& report) {
  const auto& [degree, knots] = curve.basis;
  report.json["nurbs"] = {{"kind", "curve"},
                          {"degree", degree},
                          {"knots", knots},
                          {"points", triples(curve.points)},
                          {"weights", curve.weights}};
  report.line("NURBS", "a curve of degree {} with {} control points, u from {:g} to {:g}", degree,
              curve.points.size(), knots.front(), knots.back());
  if (!at) return;
  const nurbs::CurvePoint found = nurbs::evaluate(curve, parse_numbers(*at, "U")[0]);
  add_vectors({{"point", found.point}, {"du", found.first}, {"duu", found.second}}, report);
  report.json["nurbs"]["at"]["curvature"] = glm::length(found.curvature);
  report.line("Curvature", "{:.8g} per mm", glm::length(found.curvature));
}

void add_surface(const nurbs::Surface& surface, const std::optional<std::string>& at,
                 Description& report) {
  const auto& [u, v] = surface.bases;
  report.json["nurbs"] = {{"kind", "surface"},
                          {"udegree", u.degree},
                          {"vdegree", v.degree},
                          {"uknots", u.knots},
                          {"vknots", v.knots},
                          {"columns", surface.columns()},
                          {"points", triples(surface.points)},
                          {"weights", surface.weights}};
  report.line("NURBS",
              "a surface of degree {} x {} with {} x {} control points, u from {:g} to {:g}, v "
              "from {:g} to {:g}",
              u.degree, v.degree, surface.columns(), surface.rows(), u.knots.front(),
              u.knots.back(), v.knots.front(), v.knots.back());
  if (!at) return;
  const std::vector<double> uv = parse_numbers(*at, "U,V");
  const nurbs::SurfacePoint found = nurbs::evaluate(surface, {uv[0], uv[1]});
  add_vectors({{"point", found.point},
               {"du", found.du},
               {"dv", found.dv},
               {"duu", found.duu},
               {"duv", found.duv},
               {"dvv", found.dvv},
               {"normal", found.normal}},
              report);
  report.json["nurbs"]["at"]["curvatures"] = {found.curvatures[0], found.curvatures[1]};
  report.line("Curvature", "{:.8g} and {:.8g} per mm", found.curvatures[0], found.curvatures[1]);
}

}  // namespace

void add_free_form(const Object& object, const std::optional<std::string>& at,
                   Description& report) {
  if (const nurbs::Curve* curve = curve_of(object)) return add_curve(*curve, at, report);
  if (const nurbs::Surface* surface = surface_of(object)) return add_surface(*surface, at, report);
  if (at) throw Error("--at needs one whole NURBS curve or surface; choose it with --object");
}

}  // namespace octavo::cli
