#include "polygons/modeling/size_limits.h"

#include "core/error.h"
#include "core/text.h"
#include "polygons/brep/flat.h"

namespace octavo {

void check_size(double size, std::string_view what) {
  if (size >= least_size && size <= greatest_size) return;
  throw UsageError("the {} is {:g}, but must be from {:f} to {:.0f} mm", what, size, least_size,
                   greatest_size);
}

void check_count(int count, int least, std::string_view what) {
  if (count >= least && count <= max_segments) return;
  throw UsageError("the number of {} must be from {} to {}", what, least,
                   with_commas(max_segments));
}

void check_place(const glm::dvec3& point) {
  if (glm::all(glm::lessThan(glm::abs(point), glm::dvec3(max_coordinate)))) return;
  throw UsageError("the point {} is beyond the limit of {:g} mm", place_text(point),
                   max_coordinate);
}

void check_triangle_count(double triangles) {
  if (triangles <= max_made_triangles) return;
  throw UsageError(
      "that would make {:.0f} triangles, and the limit is {}; use fewer segments or "
      "copies",
      triangles, with_commas(max_made_triangles));
}

void check_resolution(const Complex& complex) {
  for (const glm::dvec3& point : complex.points) check_place(point);
  const double tolerance = tolerance_of(complex);
  const auto check = [&](Index from, Index to) {
    if (glm::distance(complex.points[from], complex.points[to]) > 2 * tolerance) return;
    throw Error(
        "an edge at {} is too short beside the body's size and place; none may be shorter "
        "than {:.2g} mm",
        place_text(complex.points[from]), 2 * tolerance);
  };
  for (const auto& [corners, face] : complex.triangles) {
    for (int k = 0; k < 3; ++k) check(corners[k], corners[(k + 1) % 3]);
  }
  for (const glm::uvec2& ends : complex.edges) check(ends[0], ends[1]);
}

}  // namespace octavo
