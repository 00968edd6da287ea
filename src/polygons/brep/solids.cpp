#include "polygons/brep/solids.h"

#include <map>

#include "core/job.h"
#include "polygons/brep/complex.h"

namespace octavo {
namespace {

Body solid_within(const Body& body, std::span<const FaceId> faces) {
  Complex solid{.tolerance = body.tolerance()};
  std::unordered_map<Index, Index> copies;
  for (const FaceId face : faces) {
    const Index own = solid.add_face({body.label(face), false, true});
    for (glm::uvec3 corners : body.triangles(face)) {
      for (int k = 0; k < 3; ++k) {
        const auto [copy, is_new] = copies.try_emplace(corners[k], solid.points.size());
        if (is_new) solid.add_point(body.points()[corners[k]]);
        corners[k] = copy->second;
      }
      solid.triangles.push_back({corners, own});
    }
  }
  return assemble(solid, Overlaps::allow);
}

}  // namespace

std::vector<Body> solids_of(const Body& body) {
  if (!body.topology().wire_shells.empty() || !body.topology().point_shells.empty()) return {};
  std::map<RegionId, std::vector<FaceId>> faces;
  for (const FaceId face : body.faces()) {
    if (body.is_filled({face, true}) || !body.is_filled({face, false})) return {};
    faces[body.region(body.shell({face, false}))].push_back(face);
  }
  std::vector<Body> solids;
  for (const auto& [region, own] : faces) {
    heed_stop();
    solids.push_back(solid_within(body, own));
  }
  return solids;
}

}  // namespace octavo
