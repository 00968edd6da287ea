#include <map>

#include "core/error.h"
#include "polygons/brep/flat.h"
#include "polygons/brep/skins.h"
#include "polygons/modeling/boolean/cells.h"

namespace octavo::booleans {
namespace {

/// By operand, where it is not zero.
using Windings = std::map<Index, int>;

Windings stepped(Windings windings, const WindingSteps& winding_steps, int sign) {
  for (const WindingStep& winding_step : winding_steps) {
    windings[winding_step.operand] += sign * winding_step.step;
    if (windings[winding_step.operand] == 0) windings.erase(winding_step.operand);
  }
  return windings;
}

/// Spreads from the infinite region, across one patch at a time.
std::vector<Windings> windings_of(std::span<const std::array<Index, 2>> beside, Index regions,
                                  std::span<const glm::dvec3> points, const Pieces& pieces,
                                  const Patches& patches) {
  const Buckets sides(2 * beside.size(), regions,
                      [&](Index side) { return beside[side / 2][side % 2]; });
  std::vector<Windings> windings(regions);
  std::vector<bool> known(regions);
  known[0] = true;
  for (std::vector<Index> pending{0}; !pending.empty();) {
    const Index region = pending.back();
    pending.pop_back();
    for (const Index side : sides[region]) {
      const Index patch = side / 2;
      const Index next = beside[patch][1 - side % 2];
      if (known[next] && side % 2 == 0 && next != region) continue;
      Windings beyond = stepped(windings[region], pieces.winding_steps[patches.face(patch)],
                                side % 2 == 0 ? 1 : -1);
      if (!known[next]) {
        known[next] = true;
        windings[next] = std::move(beyond);
        pending.push_back(next);
      } else if (beyond != windings[next]) {
        throw Error("an operand's surface does not part inside from outside near {}",
                    place_text(points[patches.corners(patches.triangles(patch)[0])[0]]));
      }
    }
  }
  return windings;
}

}  // namespace

Regions find_regions(std::span<const glm::dvec3> points, const Pieces& pieces,
                     const Patches& patches, std::span<const glm::dvec3> samples) {
  const Skins skins(walls_of(points, patches));

  Index count = 1;
  std::vector<Index> region_of(skins.size());
  for (Index skin = 0; skin < skins.size(); ++skin) {
    if (skins.encloses(skin)) region_of[skin] = count++;
  }
  Regions regions;
  Index cluster = 0;
  for (const std::vector<Index>& around : skins.surroundings(samples)) {
    const Index region = around.empty() ? 0 : region_of[around[0]];
    if (cluster < skins.cluster_count()) {
      region_of[skins.outside_of(cluster++)] = region;
    } else {
      regions.around.push_back(region);
    }
  }
  for (Index patch = 0; patch < patches.size(); ++patch) {
    regions.beside.push_back(
        {region_of[skins.of({{patch}, true})], region_of[skins.of({{patch}, false})]});
  }
  for (const Windings& windings : windings_of(regions.beside, count, points, pieces, patches)) {
    std::vector<Index>& owners = regions.owners.emplace_back();
    for (const auto& [operand, winding] : windings) {
      if (winding > 0) owners.push_back(operand);
    }
  }
  return regions;
}

}  // namespace octavo::booleans
