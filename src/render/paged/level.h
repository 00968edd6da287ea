// Which level of a scan that stays in its files a picture needs.
#pragma once

#include "render/octree/layer.h"
#include "render/shot.h"
#include "voxels/paged/paged_scan.h"

namespace octavo {

/// The level to draw in place of an overview, when boxes of `box_size` voxels are read at a time.
/// It is nothing if the scan is no overview, or is fine enough; or if each finer level is so much
/// finer, or cut into such large chunks, that reading it would take too long.
std::optional<int> level_to_draw(const Volume& scan, const Shot& shot, const glm::dmat4& pose,
                                 const glm::ivec3& box_size);

/// For Frame::reduction, if that level is drawn, or else the scan itself.
int reduction_at(const Volume& scan, std::optional<int> level);

/// Whether its voxels are just those of an overview that lie within its threshold and its cuts, so
/// that any level can give them afresh.
bool follows_pages(const Model& model);

}  // namespace octavo
