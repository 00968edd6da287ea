#include "api/access.h"

namespace octavo::v1 {

void refuse_question(const NamedObject& named, std::string_view question) {
  throw octavo::Error(
      "'{}' is of the kind '{}', which has no {}", named.name,
      voxels_in(named.object) != nullptr ? VoxelObject::kind : kind_of(named.object), question);
}

const VoxelObject& voxels_behind(const Object& object, std::string_view question) {
  const NamedObject& named = Access::state(object).named;
  const VoxelObject* voxels = voxels_in(named.object);
  if (voxels == nullptr) refuse_question(named, question);
  return *voxels;
}

octavo::Grid inner(const Grid& grid) {
  const glm::dmat3 steps(inner(grid.steps[0]), inner(grid.steps[1]), inner(grid.steps[2]));
  return checked_grid({grid.size[0], grid.size[1], grid.size[2]},
                      affine(steps, inner(grid.origin)));
}

Grid outer(const octavo::Grid& grid) {
  const auto& [size, map] = grid;
  return {{size.x, size.y, size.z}, outer(map[3]), {outer(map[0]), outer(map[1]), outer(map[2])}};
}

Threshold inner(const Range& range) {
  if (!(range.low <= range.high))
    throw octavo::UsageError("the range from {} to {} holds nothing", range.low, range.high);
  return {range.low, range.high};
}

}  // namespace octavo::v1
