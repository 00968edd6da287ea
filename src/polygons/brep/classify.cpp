#include "polygons/brep/classify.h"

#include <set>

#include "core/exact.h"
#include "core/job.h"
#include "polygons/brep/flat.h"

namespace octavo {

Classifier::Classifier(const Body& body)
    : body_(body), simplices_(simplices_of(body)), tree_(extents()) {}

std::vector<Classifier::Simplex> Classifier::simplices_of(const Body& body) {
  std::vector<Simplex> simplices;
  for (const VertexId vertex : body.vertices()) {
    simplices.push_back({vertex, glm::uvec3(vertex.index)});
  }
  for (const EdgeId edge : body.edges()) {
    heed_stop();
    const auto [from, to] = body.ends(edge);
    simplices.push_back({edge, {from.index, to.index, to.index}});
  }
  for (const FaceId face : body.faces()) {
    heed_stop();
    for (const glm::uvec3& corners : body.triangles(face)) simplices.push_back({face, corners});
  }
  return simplices;
}

std::vector<Extent> Classifier::extents() const {
  std::vector<Extent> all(simplices_.size());
  std::ranges::transform(simplices_, all.begin(), [&](const Simplex& simplex) {
    heed_stop();
    return extent_of(body_.points(), simplex.corners);
  });
  return all;
}

/// A ray crosses the boundary of the region in which it starts an odd number of times.
RegionId Classifier::region_at(const glm::dvec3& point) const {
  std::set<RegionId> odd;
  const std::span<const glm::dvec3> at = body_.points();
  tree_.for_each_meeting({point, {infinity, point.y, point.z}}, [&](Index index) {
    const auto& [owner, corners] = simplices_[index];
    const FaceId* face = std::get_if<FaceId>(&owner);
    if (!face || !ray_crosses(point, at[corners[0]], at[corners[1]], at[corners[2]])) return;
    for (const bool front : {true, false}) {
      const RegionId region = body_.region(body_.shell({*face, front}));
      if (odd.erase(region) == 0) odd.insert(region);
    }
  });
  odd.erase(infinite_region);
  // There are several only where the solids of a mesh file overlap.
  const auto filled = std::ranges::find_if(odd, [&](RegionId id) { return body_.is_filled(id); });
  if (filled != odd.end()) return *filled;
  return odd.empty() ? infinite_region : *odd.begin();
}

Entity Classifier::locate(const glm::dvec3& point, double reach) const {
  Entity best = RegionId{};
  double nearest = infinity;
  tree_.for_each_meeting({point - reach, point + reach}, [&](Index index) {
    const auto& [owner, corners] = simplices_[index];
    const double distance = distance_to_triangle(point, body_.points(), corners);
    if (distance > reach) return;
    if (std::pair(owner.index(), distance) >= std::pair(best.index(), nearest)) return;
    best = owner;
    nearest = distance;
  });
  return nearest <= reach ? best : region_at(point);
}

glm::dvec3 Classifier::point_beside(PartialFace side) const {
  const PlaneFit plane(body_.points(), body_.triangles(side.face));
  const glm::dvec3 start = point_within(body_.points(), body_.triangles(side.face));
  const glm::dvec3 away = side.front ? plane.normal() : -plane.normal();
  const Entity wanted = body_.region(body_.shell(side));
  double step = std::sqrt(plane.area()) / 4;
  while (step > body_.tolerance() && locate(start + step * away) != wanted) step /= 2;
  return start + step * away;
}

Containment Classifier::classify(const glm::dvec3& point) const {
  const Entity place = locate(point);
  const RegionId* region = std::get_if<RegionId>(&place);
  if (!region) return Containment::boundary;
  return body_.is_filled(*region) ? Containment::inside : Containment::outside;
}

}  // namespace octavo
