#include "formats/drawings/dxf_shapes.h"

#include "core/error.h"
#include "core/job.h"
#include "core/motion.h"
#include "core/text.h"
#include "polygons/planar/arc_fit.h"

namespace octavo::dxf {
namespace {

using planar::pi;
using planar::Point;

constexpr int greatest_degree = 25;

glm::dmat3 own_axes(const Record& record) {
  const glm::dvec3 extrusion = record.point(210, {0, 0, 1});
  return glm::length(extrusion) == 0 ? glm::dmat3(1) : axes_facing(extrusion);
}

/// Anticlockwise, and a whole turn if the angles are whole turns apart but not the same.
double sweep_between(double start, double end, double turn) {
  const double rest = std::fmod(std::fmod(end, turn) - std::fmod(start, turn), turn);
  const double sweep = rest < 0 ? rest + turn : rest;
  return sweep < 1e-7 * turn && std::abs(end - start) > turn / 2 ? turn : sweep;
}

Ellipse circular(const Record& record) {
  const glm::dmat3 axes = own_axes(record);
  const double radius = std::abs(record.number(40));
  const bool whole = record.type == "CIRCLE";
  const double start = whole ? 0 : record.number(50);
  const double sweep = whole ? 360 : sweep_between(start, record.number(51, 360), 360);
  return {axes * record.point(10), radius * axes[0], radius * axes[1], glm::radians(start),
          glm::radians(sweep)};
}

Ellipse elliptic(const Record& record) {
  const glm::dvec3 major = record.point(11);
  const double start = record.number(41);
  const double sweep = sweep_between(start, record.number(42, 2 * pi), 2 * pi);
  return {record.point(10), major, record.number(40, 1) * glm::cross(own_axes(record)[2], major),
          start, sweep == 0 ? 2 * pi : sweep};
}

Polyline light_polyline(const Record& record) {
  Polyline line{own_axes(record), {}, (record.whole(70) & 1) != 0};
  const double elevation = record.number(38);
  for (const Tag& tag : record.tags) {
    if (tag.code == 10) line.vertices.push_back({{tag.number(), 0, elevation}});
    if (tag.code == 20 && !line.vertices.empty()) line.vertices.back().point.y = tag.number();
    if (tag.code == 42 && !line.vertices.empty()) line.vertices.back().bulge = tag.number();
  }
  return line;
}

Spline spline_through_points(const Record& record) {
  Spline spline{3, {0}, {}};
  for (const glm::dvec3& point : planar::bezier_controls(
           {record.points(11), record.point(12), record.point(13), (record.whole(70) & 1) != 0}))
    spline.controls.emplace_back(point, 1);
  for (std::size_t piece = 0; 3 * piece < spline.controls.size(); ++piece)
    spline.knots.insert(spline.knots.end(), 3, static_cast<double>(piece));
  spline.knots.push_back(spline.knots.back());
  return spline;
}

Spline spline_of(const Record& record) {
  const std::vector<glm::dvec3> points = record.points(10);
  if (points.empty()) return spline_through_points(record);
  Spline spline{record.whole(71, 3), record.numbers(40), {}};
  const int count = static_cast<int>(points.size());
  if (spline.knots.empty()) {
    spline.degree = std::clamp(spline.degree, 0, count - 1);
    for (int i = -spline.degree; i <= count; ++i)
      spline.knots.push_back(std::clamp(i, 0, count - spline.degree));
  }
  if (spline.degree < 1 || spline.degree > greatest_degree)
    throw Error("its degree is {}, not from 1 to {}", spline.degree, greatest_degree);
  if (std::ssize(spline.knots) != count + spline.degree + 1 || count <= spline.degree ||
      !std::ranges::is_sorted(spline.knots)) {
    throw Error("its {} knots do not suit {} control points of degree {}", spline.knots.size(),
                count, spline.degree);
  }
  std::vector<double> weights = record.numbers(41);
  if (weights.empty()) weights.assign(count, 1);
  if (std::ssize(weights) != count || std::ranges::min(weights) <= 0)
    throw Error("it needs a positive weight for each control point");
  for (int i = 0; i < count; ++i) spline.controls.emplace_back(points[i], weights[i]);
  return spline;
}

Insert insert_of(const Record& record) {
  const glm::dmat3 axes = own_axes(record);
  const glm::dmat3 turned = axes * glm::dmat3(rotation({0, 0, 1}, record.number(50)));
  const glm::dvec3 scale(record.number(41, 1), record.number(42, 1), record.number(43, 1));
  const auto copies = [&](int count, int spacing) {
    return record.number(spacing) == 0 ? 1 : std::max(record.whole(count), 1);
  };
  return {lowered(record.text(2)),
          affine(turned * diagonal(scale), axes * record.point(10)),
          {copies(70, 44), copies(71, 45)},
          record.number(44) * turned[0],
          record.number(45) * turned[1]};
}

void append_polyline(planar::Chain& curves, const Polyline& line, const glm::dmat4& map,
                     double deviation) {
  const std::size_t count = line.vertices.size();
  const Point x_axis(map[0]);
  const Point y_axis(map[1]);
  const double sense = std::copysign(1, planar::cross(x_axis, y_axis));
  const bool keeps_circles =
      glm::distance(sense * planar::left_of(x_axis), y_axis) <= 1e-9 * glm::length(x_axis);
  for (std::size_t i = 0; i + (line.closed ? 0 : 1) < count; ++i) {
    const auto& [from, bulge] = line.vertices[i];
    const glm::dvec3& to = line.vertices[(i + 1) % count].point;
    if (from == to) continue;
    if (bulge == 0 || keeps_circles) {
      curves.push_back({map_point(map, from), map_point(map, to), sense * bulge});
      continue;
    }
    heed_stop();
    const auto [first, second] = planar::Curve{from, to, bulge}.halves();
    for (const planar::Curve& arc : {first, second}) {
      const auto path = [&, z = from.z](double t) { return map_point(map, {arc.point_at(t), z}); };
      planar::fit_arcs(curves, path, 0, 1, deviation);
    }
  }
}

}  // namespace

glm::dmat3 axes_facing(const glm::dvec3& normal) {
  const glm::dvec3 z = glm::normalize(normal);
  const bool near_z = std::abs(z.x) < 1.0 / 64 && std::abs(z.y) < 1.0 / 64;
  const glm::dvec3 x = glm::normalize(glm::cross(glm::dmat3(1)[near_z ? 1 : 2], z));
  return {x, glm::cross(z, x), z};
}

std::optional<Shape> shape_of(const Record& record) {
  const std::string_view type = record.type;
  if (type == "LINE") return Line{record.point(10), record.point(11)};
  if (type == "ARC" || type == "CIRCLE") return circular(record);
  if (type == "ELLIPSE") return elliptic(record);
  if (type == "LWPOLYLINE") return light_polyline(record);
  if (type == "SPLINE") return spline_of(record);
  if (type == "INSERT") return std::make_shared<const Insert>(insert_of(record));
  constexpr int closed = 1;
  constexpr int spatial = 8;
  constexpr int mesh = 16 | 64;
  if (type != "POLYLINE" || (record.whole(70) & mesh) != 0) return std::nullopt;
  const int flags = record.whole(70);
  return Polyline{
      (flags & spatial) != 0 ? glm::dmat3(1) : own_axes(record), {}, (flags & closed) != 0};
}

void add_vertex(Polyline& polyline, const Record& header, const Record& vertex) {
  constexpr int spline_frame = 16;
  if ((vertex.whole(70) & spline_frame) != 0) return;
  glm::dvec3 point = vertex.point(10);
  if (polyline.axes != glm::dmat3(1)) point.z = header.number(30);
  polyline.vertices.push_back({point, vertex.number(42)});
}

std::size_t least_curves(const Shape& shape) {
  if (const auto* line = std::get_if<Polyline>(&shape)) return 1 + line->vertices.size();
  if (const auto* spline = std::get_if<Spline>(&shape)) return 1 + spline->controls.size();
  return 1;
}

void append_spanning_points(std::vector<glm::dvec3>& points, const Shape& shape,
                            const glm::dmat4& map) {
  const auto add = [&](const glm::dvec3& point) { points.push_back(map_point(map, point)); };
  if (const auto* line = std::get_if<Line>(&shape)) {
    add(line->from);
    add(line->to);
  } else if (const auto* ellipse = std::get_if<Ellipse>(&shape)) {
    for (const double share : {0.0, 0.3, 0.7}) {
      const double angle = ellipse->start + share * ellipse->sweep;
      add(ellipse->centre + std::cos(angle) * ellipse->u + std::sin(angle) * ellipse->v);
    }
  } else if (const auto* polyline = std::get_if<Polyline>(&shape)) {
    const std::size_t count = polyline->vertices.size();
    for (std::size_t i = 0; i < count; ++i) {
      const auto& [from, bulge] = polyline->vertices[i];
      add(polyline->axes * from);
      const planar::Curve arc{from, polyline->vertices[(i + 1) % count].point, bulge};
      if (bulge != 0) add(polyline->axes * glm::dvec3(arc.middle(), from.z));
    }
  } else if (const auto* spline = std::get_if<Spline>(&shape)) {
    for (const glm::dvec4& control : spline->controls) add(control);
  }
}

void append_curves(planar::Chain& curves, const Shape& shape, const glm::dmat4& map,
                   double deviation) {
  if (const auto* line = std::get_if<Line>(&shape)) {
    curves.push_back({map_point(map, line->from), map_point(map, line->to)});
  } else if (const auto* ellipse = std::get_if<Ellipse>(&shape)) {
    const glm::dmat3 linear(map);
    planar::fit_ellipse(curves, map_point(map, ellipse->centre), linear * ellipse->u,
                        linear * ellipse->v, ellipse->start, ellipse->sweep, deviation);
  } else if (const auto* polyline = std::get_if<Polyline>(&shape)) {
    append_polyline(curves, *polyline, map * glm::dmat4(polyline->axes), deviation);
  } else if (const auto* spline = std::get_if<Spline>(&shape)) {
    std::vector<glm::dvec3> controls;
    controls.reserve(spline->controls.size());
    for (const glm::dvec4& control : spline->controls)
      controls.emplace_back(control.w * Point(map_point(map, control)), control.w);
    planar::fit_nurbs(curves, spline->degree, spline->knots, controls, deviation);
  }
}

}  // namespace octavo::dxf
