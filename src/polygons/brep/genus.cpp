// The wrapping has a face for each partial face, an edge for each wedge between two of them, and a
// vertex for each ring of corners. Where fans meet at a vertex, two rings become a neck.
#include "polygons/brep/genus.h"

#include <cmath>
#include <map>
#include <set>

#include "core/partition.h"
#include "polygons/brep/queries.h"

namespace octavo {
namespace {

/// By whether the region is filled.
using RegionSums = std::array<std::int64_t, 2>;

bool is_filled(const Body& body, ShellId shell) {
  return body.is_filled(body.region(shell));
}

void add_wedges_and_rings(const Body& body, RegionSums& sums) {
  Partition rings(4 * std::size_t{body.edges().extent()});
  const auto corner = [&](PartialEdgeId use, bool front, VertexId at) {
    return 2 * (body.start(use) == at ? use : body.next(use)).index + (front ? 0 : 1);
  };
  for (const EdgeId edge : body.edges()) {
    const Body::RadialCycle cycle = body.radial_cycle(edge);
    for (std::size_t i = 0; i < cycle.size(); ++i) {
      const PartialFace side = body.side_ahead(cycle[i]);
      const bool facing = !Body::runs_forward(cycle[i + 1]);
      // A wedge is one edge and brings two corners, each a ring until it is joined to another.
      for (const VertexId end : body.ends(edge)) {
        if (rings.join(corner(cycle[i], side.front, end), corner(cycle[i + 1], facing, end))) {
          --sums[body.is_filled(side)];
        }
      }
      ++sums[body.is_filled(side)];
    }
  }
}

glm::dvec3 direction_of(const Body& body, VertexId vertex, const PartialVertex& fan) {
  VertexId far = fan.edge ? body.ends(fan.edge)[0] : body.start(body.outer_loop(fan.face).first);
  if (far == vertex) far = body.ends(fan.edge)[1];
  return glm::normalize(body.point(far) - body.point(vertex));
}

std::set<FaceId> faces_of_fan(const Body& body, VertexId vertex, const PartialVertex& fan) {
  std::set<FaceId> faces;
  if (fan.face) faces.insert(fan.face);
  for (const EdgeId edge : edges_of(body, vertex, fan)) {
    for (const PartialEdgeId use : body.radial_cycle(edge)) faces.insert(body.face(use));
  }
  return faces;
}

std::set<RegionId> regions_beside(const Body& body, VertexId vertex, const PartialVertex& fan) {
  if (fan.edge && is_wire(body, fan.edge))
    return {body.region(body.topology().wire_shells.at(fan.edge.index))};
  std::set<RegionId> regions;
  for (const FaceId face : faces_of_fan(body, vertex, fan)) {
    for (const bool front : {true, false}) regions.insert(body.region(body.shell({face, front})));
  }
  return regions;
}

/// Whether a direction from the vertex leads into filled space, judged by one fan alone.
bool leads_into_filled(const Body& body, VertexId vertex, const PartialVertex& fan,
                       const glm::dvec3& direction) {
  const std::set<FaceId> faces = faces_of_fan(body, vertex, fan);
  // Spherical triangles from the opposite pole add up to the filled solid angle, less the whole
  // sphere if the direction is within it.
  const auto ray = [&](Index to) { return glm::normalize(body.points()[to] - body.point(vertex)); };
  double angle = 0;
  for (const FaceId face : faces) {
    const int sign = int{body.is_filled({face, true})} - int{body.is_filled({face, false})};
    for (const glm::uvec3& corners : body.triangles(face)) {
      for (int k = 0; k < 3; ++k) {
        if (corners[k] != vertex.index) continue;
        const glm::dvec3 a = ray(corners[(k + 1) % 3]);
        const glm::dvec3 b = ray(corners[(k + 2) % 3]);
        angle += sign * std::atan2(-glm::dot(direction, glm::cross(a, b)),
                                   1 + glm::dot(a, b) - glm::dot(direction, a + b));
      }
    }
  }
  return angle == 0 ? body.is_filled({*faces.begin(), true}) : angle < 0;
}

/// Each fan but the first has a neck, in a region that it shares with another. Only if some of
/// those are filled and some empty must the points decide, which they cannot where solids touch.
void add_necks(const Body& body, VertexId vertex, std::span<const PartialVertex> fans,
               RegionSums& sums) {
  std::vector<std::set<RegionId>> beside;
  std::map<RegionId, int> fan_counts;
  for (const PartialVertex& fan : fans) {
    for (const RegionId region : beside.emplace_back(regions_beside(body, vertex, fan)))
      ++fan_counts[region];
  }
  const glm::dvec3 to_first = direction_of(body, vertex, fans[0]);
  for (std::size_t i = 1; i < fans.size(); ++i) {
    std::array<bool, 2> shares{};  // an empty region, and a filled one
    for (const RegionId region : beside[i])
      shares[body.is_filled(region)] |= fan_counts[region] > 1;
    sums[shares[1] && (!shares[0] || leads_into_filled(body, vertex, fans[i], to_first))] -= 2;
  }
}

}  // namespace

std::array<std::int64_t, 2> wrapping_characteristics(const Body& body) {
  RegionSums sums{};
  for (const FaceId face : body.faces()) {
    // A lone vertex is a hole, and also the ring that closes it.
    const auto holes =
        std::ranges::count(body.hole_loops(face), VertexId{}, &FaceLoop::lone_vertex);
    for (const bool front : {true, false}) sums[body.is_filled({face, front})] += 1 - holes;
  }
  add_wedges_and_rings(body, sums);
  for (const auto* spheres : {&body.topology().wire_shells, &body.topology().point_shells}) {
    for (const auto& [key, shell] : *spheres) sums[is_filled(body, shell)] += 2;
  }
  for (const auto& [vertex, fans] : body.topology().disc_cycles)
    add_necks(body, {vertex}, fans, sums);
  return sums;
}

}  // namespace octavo
