#include "polygons/modeling/facets.h"

#include <cmath>

#include "core/error.h"
#include "core/job.h"
#include "polygons/brep/flat.h"
#include "polygons/brep/patches.h"

namespace octavo {

void add_quadrilateral(Complex& complex, const std::array<Index, 4>& corners, Complex::Face face,
                       double tolerance) {
  const auto [a, b, c, d] = corners;
  const std::span<const glm::dvec3> points = complex.points;
  std::vector<glm::uvec3> halves{{a, b, c}, {a, c, d}};
  if (b == c || a == d) {
    halves.erase(halves.begin() + (b == c ? 0 : 1));
  } else if (glm::dot(area_normal(points, halves[0]), area_normal(points, halves[1])) <= 0) {
    halves = {{a, b, d}, {b, c, d}};
  }
  const PlaneFit plane(points, halves);
  if (plane.area() <= tolerance * glm::distance(points[a], points[b])) {
    throw Error("the edge from {} to {} would sweep out no area", place_text(points[a]),
                place_text(points[b]));
  }
  Index index = complex.add_face(face);
  complex.triangles.push_back({halves[0], index});
  if (halves.size() == 1) return;
  if (!plane.holds(points, halves[1], tolerance)) {
    face.label.name = face.label.name.piece(1);
    index = complex.add_face(face);
  }
  complex.triangles.push_back({halves[1], index});
}

void fill_inside(Complex& complex) {
  double volume = 0;
  for (const auto& [corners, face] : complex.triangles) {
    heed_stop();
    volume += glm::dot(complex.points[corners[0]] - complex.points[0],
                       area_normal(complex.points, corners));
  }
  for (Complex::Face& face : complex.faces)
    (volume > 0 ? face.back_filled : face.front_filled) = true;
}

void tag_smooth_surfaces(Complex& complex, Index first_face, std::uint64_t seed) {
  const Patches patches(complex.triangles, complex.points.size(), {});
  const auto face_of = [&](Index side) { return complex.triangles[side / 3].face; };
  const auto normal_of = [&](Index side) {
    return glm::normalize(area_normal(complex.points, patches.corners(side / 3)));
  };
  Partition surfaces(complex.faces.size());
  std::vector<Index> bent;
  patches.each_edge([&](Index side) {
    const Index other = patches.along(side);
    if (!patches.is_plain(side) || std::min(face_of(side), face_of(other)) < first_face) return;
    const double sign = patches.from(side) == patches.from(other) ? -1 : 1;
    const double cosine = sign * glm::dot(normal_of(side), normal_of(other));
    if (!(cosine > std::cos(glm::radians(facet_degrees)))) return;
    surfaces.join(face_of(side), face_of(other));
    if (cosine < 1 - 1e-14) bent.push_back(face_of(side));
  });
  std::vector<bool> is_curved(complex.faces.size());
  for (const Index face : bent) is_curved[surfaces.find(face)] = true;
  for (Index face = first_face; face < complex.faces.size(); ++face) {
    const Index surface = surfaces.find(face);
    if (is_curved[surface]) complex.faces[face].label.surface = stable_hash(seed, surface);
  }
}

}  // namespace octavo
