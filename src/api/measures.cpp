#include "octavo/measures.h"

#include "api/access.h"
#include "commands/motion_commands.h"
#include "scene/overview.h"
#include "scene/segments.h"
#include "voxels/octree/measures.h"

namespace octavo::v1 {

std::vector<Segment> segments_of(const Object& object) {
  return guarded([&] {
    const auto& state = Access::state(object);
    if (voxel_layers(state.named.object).empty()) refuse_question(state.named, "segments");
    std::vector<Segment> found;
    for (const VoxelObject& segment : segments_in({&state.named, 1})) {
      const NamedObject named{name_from(segment.title, "segment"), segment};
      found.push_back({segment.title, segment.label, Access::object(named, state.inputs)});
    }
    return found;
  });
}

std::uint64_t voxel_count(const Object& voxels) {
  return guarded([&] { return measure(*voxels_behind(voxels, "voxels").octree).voxels; });
}

Statistics statistics_of(const Object& object, const Job& job) {
  const RegionValues values = guarded(job, [&](octavo::Job& work) {
    const NamedObject& named = Access::state(object).named;
    const auto* region = std::get_if<Measurement>(&named.object);
    if (region != nullptr && region->values) return *region->values;
    const VoxelObject& voxels = voxels_behind(object, "statistics");
    if (voxels.scan) return full_value_statistics(*voxels.octree, *voxels.scan, work);
    throw octavo::Error("'{}' has no scan behind it; name voxels that came from one", named.name);
  });
  return {values.count, values.mean, values.deviation, values.least, values.greatest};
}

double value_of(const Object& measurement, double seconds, const Job& job) {
  return guarded(job, [&](octavo::Job& /*work*/) {
    const NamedObject& named = Access::state(measurement).named;
    if (kind_of(named.object) != Measurement::kind) refuse_question(named, "value");
    if (!std::isfinite(seconds)) throw octavo::UsageError("the time must be finite");
    return std::get<Measurement>(frozen_at(named, seconds)).value();
  });
}

}  // namespace octavo::v1
