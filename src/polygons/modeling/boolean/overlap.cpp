#include "polygons/modeling/boolean/overlap.h"

#include "core/error.h"
#include "core/extent_tree.h"
#include "polygons/brep/mass.h"
#include "polygons/modeling/boolean/selection.h"

namespace octavo {
namespace {

bool boxes_of_solids_overlap(const Body& body) {
  std::vector<Extent> extents(body.regions().extent());
  for (const FaceId face : body.faces()) {
    for (const PartialFace side : {PartialFace{face, true}, PartialFace{face, false}}) {
      if (!body.is_filled(side)) continue;
      Extent& extent = extents[body.region(body.shell(side)).index];
      for (const glm::uvec3& at : body.triangles(face)) {
        for (int k = 0; k < 3; ++k) extent.add(body.points()[at[k]]);
      }
    }
  }
  std::erase_if(extents, [](const Extent& extent) { return extent.empty(); });
  const ExtentTree tree(extents);
  return std::ranges::any_of(extents, [&](const Extent& extent) {
    int met = 0;
    tree.for_each_meeting({extent.least + body.tolerance(), extent.greatest - body.tolerance()},
                          [&](Index) { ++met; });
    return met > 1;
  });
}

}  // namespace

double overlapping_volume(const Body& body, Job& job) {
  if (!boxes_of_solids_overlap(body)) return 0;
  const MassProperties apart = mass_properties(body);
  try {
    const Body united = combine(BooleanOperation::unite, std::array{Operand{&body}}, job);
    const double excess = apart.volume - mass_properties(united).volume;
    return excess > 16 * body.tolerance() * apart.area ? excess : 0;
  } catch (const Error& error) {
    job.warn(fmt::format("whether its solids overlap is not known: {}", error.what()));
    return 0;
  }
}

}  // namespace octavo
