#include "polygons/brep/mass.h"

#include "polygons/brep/flat.h"
#include "polygons/brep/queries.h"

namespace octavo {
namespace {

struct Moments {
  double size = 0;
  glm::dvec3 first{0};

  void add(double weight, const glm::dvec3& centre) {
    size += weight;
    first += weight * centre;
  }
};

/// Sums of tetrahedra from an origin, which is near the body so that few digits cancel.
struct Sums {
  glm::dvec3 origin;
  Moments volume{};
  Moments area{};
  glm::dmat3 second{0};

  /// `sign` is 1 if only the back is filled, and -1 if only the front is.
  void add(const Body& body, FaceId face, int sign) {
    for (const glm::uvec3& corners : body.triangles(face)) {
      const glm::dvec3 a = body.points()[corners[0]] - origin;
      const glm::dvec3 b = body.points()[corners[1]] - origin;
      const glm::dvec3 c = body.points()[corners[2]] - origin;
      const glm::dvec3 normal = glm::cross(b - a, c - a);
      const glm::dvec3 sum = a + b + c;
      area.add(glm::length(normal) / 2, sum / 3.0);
      if (sign == 0) continue;
      const double cone = sign * glm::dot(a, normal) / 6;
      volume.add(cone, sum / 4.0);
      for (const glm::dvec3& arm : {a, b, c, sum}) {
        second += glm::outerProduct(arm, arm * (cone / 20));
      }
    }
  }

  [[nodiscard]] glm::dmat3 inertia() const {
    const glm::dmat3 spread = second - glm::outerProduct(volume.first, volume.first) / volume.size;
    return glm::dmat3(spread[0][0] + spread[1][1] + spread[2][2]) - spread;
  }
};

}  // namespace

MassProperties mass_properties(const Body& body) {
  if (body.empty()) return {};
  const Extent extent = extent_of(body);
  Sums sums{extent.centre()};
  for (const FaceId face : body.faces()) {
    sums.add(body, face, int{body.is_filled({face, false})} - int{body.is_filled({face, true})});
  }
  Moments wires;
  Moments points;
  for (const EdgeId edge : body.edges()) {
    if (!is_wire(body, edge)) continue;
    const auto [from, to] = body.ends(edge);
    wires.add(length_of(body, edge), (body.point(from) + body.point(to)) / 2.0 - sums.origin);
  }
  for (const VertexId vertex : body.vertices()) points.add(1, body.point(vertex) - sums.origin);
  const std::array kinds{sums.volume, sums.area, wires, points};
  const Moments& highest = *std::ranges::find_if(kinds, [](auto& kind) { return kind.size > 0; });
  return {sums.volume.size,
          sums.area.size,
          wires.size,
          sums.origin + highest.first / highest.size,
          sums.volume.size > 0 ? sums.inertia() : glm::dmat3(0),
          extent.least,
          extent.greatest};
}

Extent extent_of(const Body& body) {
  Extent extent;
  for (const VertexId vertex : body.vertices()) extent.add(body.point(vertex));
  return extent;
}

double volume_of(const Body& body, RegionId region) {
  Sums sums{extent_of(body).centre()};
  const auto faces_it = [&](PartialFace side) { return body.region(body.shell(side)) == region; };
  for (const FaceId face : body.faces()) {
    const int sign = int{faces_it({face, false})} - int{faces_it({face, true})};
    if (sign != 0) sums.add(body, face, sign);
  }
  return sums.volume.size;
}

double area_of(const Body& body, FaceId face) {
  return PlaneFit(body.points(), body.triangles(face)).area();
}

double length_of(const Body& body, EdgeId edge) {
  return glm::distance(body.point(body.ends(edge)[0]), body.point(body.ends(edge)[1]));
}

glm::dvec3 normal_of(const Body& body, FaceId face) {
  return PlaneFit(body.points(), body.triangles(face)).normal();
}

glm::dvec3 outward_normal_of(const Body& body, FaceId face) {
  return normal_of(body, face) *
         (body.is_filled({face, true}) && !body.is_filled({face, false}) ? -1.0 : 1.0);
}

}  // namespace octavo
