#include "polygons/modeling/from_points.h"

#include <numeric>

#include "core/error.h"
#include "polygons/brep/crossing.h"
#include "polygons/brep/flat.h"
#include "polygons/modeling/facets.h"
#include "polygons/modeling/size_limits.h"

namespace octavo {
namespace {

bool is_ring(std::span<const glm::dvec3> points) {
  return points.size() > 3 && points.front() == points.back();
}

Complex over(std::span<const glm::dvec3> points, int least) {
  check_count(static_cast<int>(points.size()), least, "points");
  return {.points = {points.begin(), points.end()}};
}

Body finished(const Complex& complex, std::string_view what) {
  check_resolution(complex);
  if (const std::optional<glm::dvec3> place = find_crossing(complex)) {
    throw Error("the {} meets itself near {}", what, place_text(*place));
  }
  return assemble(complex);
}

}  // namespace

Body make_point(const glm::dvec3& point) {
  return assemble({.points = {point}, .vertices = {0}});
}

Body make_wire(std::span<const glm::dvec3> points) {
  Complex complex = over(points.first(points.size() - (is_ring(points) ? 1 : 0)), 2);
  for (std::size_t i = 1; i < points.size(); ++i) {
    complex.edges.emplace_back(i - 1, i % complex.points.size());
  }
  return finished(complex, "wire");
}

Body make_polygon(std::span<const glm::dvec3> points, std::string_view name) {
  Complex complex = over(points.first(points.size() - (is_ring(points) ? 1 : 0)), 3);
  std::vector<Index> loop(complex.points.size());
  std::iota(loop.begin(), loop.end(), 0);
  FaceOutline outline{polygon_normal(complex.points, loop)};
  outline.add_loop(loop);
  complex.edges = outline.boundary;
  finished(complex, "polygon's outline");
  const auto triangles = triangles_within(outline, complex.points);
  if (!triangles) throw Error("the points do not lie in one plane; use sheet or wire");
  complex.faces.push_back({{FaceName(fmt::format("{}.face", name))}});
  for (const glm::uvec3& corners : *triangles) complex.triangles.push_back({corners, 0});
  return assemble(complex);
}

Body make_sheet(std::span<const glm::dvec3> points, int columns, std::string_view name) {
  Complex complex = over(points, 4);
  const auto width = static_cast<Index>(columns);
  if (columns < 2 || points.size() % width != 0 || points.size() == width) {
    throw UsageError("{} points do not make two or more rows of {}", points.size(), columns);
  }
  const FaceName stem(fmt::format("{}.cell{}x{}", name, width - 1, points.size() / width - 1));
  const double tolerance = tolerance_of(complex);
  for (Index corner = 0; corner + width < points.size(); ++corner) {
    if ((corner + 1) % width == 0) continue;
    add_quadrilateral(complex, {corner, corner + 1, corner + width + 1, corner + width},
                      {{stem.numbered(corner - corner / width)}}, tolerance);
  }
  tag_smooth_surfaces(complex, 0, stem.hash());
  return finished(complex, "sheet");
}

}  // namespace octavo
