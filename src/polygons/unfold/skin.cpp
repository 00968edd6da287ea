// The skin spreads over every gentle edge. A sharp edge is either a bend with no radius or the rim
// of the sheet. Beyond a bend the metal is as thick as before; beyond the rim lies a face that is
// only as wide as the metal is thick.
#include "polygons/unfold/skin.h"

#include "core/job.h"
#include "polygons/brep/flat.h"
#include "polygons/brep/mass.h"

namespace octavo {
namespace {

constexpr double cosine_of_sharp = 0.8;
/// By this share of the thickness, two walls may differ and still be of one sheet.
constexpr double thickness_slack = 0.05;

/// That of a long strip, and half the side of a square.
double width_of(const Body& body, FaceId face) {
  double perimeter = 0;
  body.each_use(face, [&](PartialEdgeId use) { perimeter += length_of(body, body.edge(use)); });
  return 2 * area_of(body, face) / perimeter;
}

bool is_wall(const Body& body, FaceId face, double thickness) {
  return width_of(body, face) > (1 + thickness_slack) * thickness &&
         std::abs(depth_behind(body, face) - thickness) <= thickness_slack * thickness;
}

}  // namespace

double depth_behind(const Body& body, FaceId face) {
  if (body.is_filled({face, true}) || !body.is_filled({face, false})) return infinity;
  const glm::dvec3 start = point_within(body.points(), body.triangles(face));
  const glm::dvec3 inward = -normal_of(body, face);
  double depth = infinity;
  for (const glm::uvec3& corners : body.geometry().triangles) {
    const glm::dvec3 normal = area_normal(body.points(), corners);
    const double slope = glm::dot(normal, inward);
    if (slope <= 0) continue;
    const double distance = glm::dot(normal, body.points()[corners[0]] - start) / slope;
    if (distance > 0 && distance < depth &&
        distance_to_triangle(start + distance * inward, body.points(), corners) <= body.tolerance())
      depth = distance;
  }
  return depth;
}

std::vector<FaceId> skin_through(const Body& body, FaceId first) {
  const double thickness = depth_behind(body, first);
  std::vector<FaceId> faces{first};
  std::vector<bool> taken(body.faces().extent());
  std::vector<bool> is_rim(body.faces().extent());
  taken[first.index] = true;
  for (std::size_t done = 0; done < faces.size(); ++done) {
    const glm::dvec3 normal = normal_of(body, faces[done]);
    body.each_use(faces[done], [&](PartialEdgeId use) {
      heed_stop();
      for (const PartialEdgeId other : body.radial_cycle(body.edge(use))) {
        const FaceId face = body.face(other);
        if (taken[face.index]) continue;
        if (glm::dot(normal, normal_of(body, face)) < cosine_of_sharp) {
          is_rim[face.index] = is_rim[face.index] || !is_wall(body, face, thickness);
          if (is_rim[face.index]) continue;
        }
        taken[face.index] = true;
        faces.push_back(face);
      }
    });
  }
  return faces;
}

}  // namespace octavo
