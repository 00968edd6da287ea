#include "bridge/drawing_body.h"

#include <map>

#include "polygons/brep/complex.h"
#include "polygons/brep/flat.h"
#include "polygons/brep/queries.h"
#include "polygons/planar/extract.h"
#include "polygons/planar/overlay.h"

namespace octavo {
namespace {

using planar::Keep;
using planar::Point;

/// Chords may cross where their arcs only came near, so the polygons are overlaid afresh.
planar::Drawing polygons_of(const planar::Drawing& drawing, const ChordCount& chords, Job& job) {
  planar::Overlay overlay;
  for (const planar::Face& part : drawing.parts()) {
    part.for_each_ring([&](const planar::Ring& ring) {
      std::vector<Point> corners;
      for (const planar::Curve& curve : ring) {
        corners.push_back(curve.from);
        for (int i = 1, count = curve.straight() ? 1 : chords(curve); i < count; ++i)
          corners.push_back(curve.point_at(1.0 * i / count));
      }
      overlay.add(planar::polygon(corners), {1, Keep::inside_material});
    });
  }
  return overlay.fill(drawing.tolerance, job);
}

/// That of the greatest triangle on the two points that lie farthest apart, more or less.
glm::dvec3 normal_through(const std::vector<glm::dvec3>& points) {
  const auto farthest = [&](const auto& distance) {
    return std::ranges::max(points, {}, distance);
  };
  const glm::dvec3 a = farthest([&](const glm::dvec3& p) { return glm::distance(p, points[0]); });
  const glm::dvec3 way = farthest([&](const glm::dvec3& p) { return glm::distance(p, a); }) - a;
  const auto spanned = [&](const glm::dvec3& p) { return glm::cross(way, p - a); };
  const glm::dvec3 normal =
      spanned(farthest([&](const glm::dvec3& p) { return glm::length(spanned(p)); }));
  return glm::length(normal) > 0 ? glm::normalize(normal) : glm::dvec3(0, 0, 1);
}

/// Its rows lead right, up and towards the eye.
glm::dmat3 view_of(const Body& body) {
  std::vector<glm::dvec3> points;
  for (const VertexId vertex : body.vertices()) points.push_back(body.point(vertex));
  glm::dvec3 normal = normal_through(points);
  if (glm::dot(normal, glm::dvec3(1.1, -1.2, 1.3)) < 0) normal = -normal;
  for (const glm::dvec3& point : points) {
    if (std::abs(glm::dot(point - points[0], normal)) >
        4 * flatness_in_tolerances * body.tolerance())
      throw Error("the body does not lie in one plane; take its section, or unfold it");
  }
  const glm::dvec3 level = glm::cross({0, 0, 1}, normal);
  const glm::dvec3 right = glm::length(level) < 1e-6 ? glm::dvec3(1, 0, 0) : glm::normalize(level);
  return glm::transpose(glm::dmat3(right, glm::cross(normal, right), normal));
}

}  // namespace

ChordCount chords_within(const planar::Drawing& drawing, std::optional<double> deviation) {
  const double usual = std::max(glm::length(drawing.box().size()) / 1e4, 2 * drawing.tolerance);
  return [most = deviation.value_or(usual)](const planar::Curve& arc) {
    return static_cast<int>(planar::flattened({arc}, most).size() - 1);
  };
}

Body sheet_of(const planar::Drawing& drawing, const ChordCount& chords, std::string_view name,
              Job& job) {
  if (drawing.parts().empty()) throw Error("the drawing has no closed loop; close its gaps first");
  job.begin("Making the faces");
  const planar::Drawing polygons = polygons_of(drawing, chords, job);
  Complex complex;
  std::map<std::pair<double, double>, Index> numbers;
  const auto number_of = [&](const Point& point) {
    const auto [entry, added] = numbers.try_emplace({point.x, point.y});
    if (added) entry->second = complex.add_point({point, 0});
    return entry->second;
  };
  const FaceName stem(fmt::format("{}.part", name));
  for (const planar::Face& part : polygons.parts()) {
    FaceOutline outline{{0, 0, 1}};
    for (const planar::Curve& side : part.curves()) {
      const Index from = number_of(side.from);
      outline.boundary.emplace_back(from, number_of(side.to));
    }
    const auto triangles = triangles_within(outline, complex.points);
    if (!triangles) {
      throw Error("the part at {} cannot be filled; try another tolerance",
                  place_text({part.outer[0].from, 0}));
    }
    const Index face = complex.add_face({{stem.numbered(complex.faces.size() + 1)}});
    for (const glm::uvec3& corners : *triangles) complex.triangles.push_back({corners, face});
  }
  return assemble(complex);
}

std::vector<FacetedArc> arcs_of(const planar::Drawing& drawing, const ChordCount& chords) {
  std::vector<FacetedArc> arcs;
  for (const planar::Face& part : drawing.parts()) {
    for (const planar::Curve& curve : part.curves()) {
      if (curve.straight()) continue;
      arcs.push_back(arc_from({curve.from, 0}, {curve.centre(), 0},
                              {0, 0, curve.bulge > 0 ? 1 : -1}, std::abs(curve.sweep()),
                              chords(curve)));
    }
  }
  return arcs;
}

planar::Drawing drawing_of(const Body& body, Job& job) {
  if (body.empty()) return {};
  const glm::dmat3 view = view_of(body);
  const auto seen = [&](VertexId vertex) { return Point(view * body.point(vertex)); };
  std::vector<planar::Curve> wires;
  for (const EdgeId edge : body.edges()) {
    if (is_wire(body, edge)) wires.push_back({seen(body.ends(edge)[0]), seen(body.ends(edge)[1])});
  }
  if (body.face_count() == 0) return planar::extract({wires, {}}, {}, job);

  planar::Overlay overlay;
  overlay.add(wires, {0, Keep::always});
  for (const FaceId face : body.faces()) {
    planar::Chain sides;
    body.each_use(face, [&](PartialEdgeId use) {
      sides.push_back({seen(body.start(use)), seen(body.end(use))});
    });
    overlay.add(sides, {planar::area_of(sides) > 0 ? 1 : -1, Keep::inside_material});
  }
  return overlay.fill(planar::default_tolerance, job);
}

}  // namespace octavo
