// What the commands that reshape voxels share.
#pragma once

#include "commands/command.h"
#include "voxels/segment/regrid.h"

namespace octavo {

/// Those of a command that version 2 of the document format added.
inline constexpr Traits new_tool{.since = 2};
inline constexpr Traits new_maker{.makes_another = true, .since = 2};

constexpr Traits taking_overview(Traits traits) {
  traits.takes_overview = true;
  return traits;
}

/// The voxels, with their scan if their surface follows it.
Solid solid_of(const VoxelObject& voxels, Job& job);

/// The voxels' own if they lie on the grid, and otherwise resampled to it.
BlockTree blocks_on(const Grid& grid, const VoxelObject& voxels, Job& job);

/// After a motion and on another grid, without terraces. Any labels and scan come along.
VoxelObject regridded(VoxelObject voxels, const glm::dmat4& motion, const Grid& grid, Job& job);

/// With no voxels within `gap` millimetres of any of the others. So that so fine a gap can be had,
/// the result has cubic voxels of half that size or less, and no scan.
VoxelObject kept_clear(const VoxelObject& voxels, std::span<const VoxelObject> others, double gap,
                       Job& job);

/// The `hollow` command, for voxels.
Object hollow_voxels(const Call& call);

/// The grid's axis that is nearest to `normal=`, if that is given.
std::optional<int> axis_of_slices(const Call& call, const Grid& grid);

}  // namespace octavo
