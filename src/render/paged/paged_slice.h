// Slices of scans that stay in their files. The picture is cut into tiles, and each reads just the
// box of voxels that its pixels lie in. A moving shot takes only what is resident.
#pragma once

#include "render/paged/level.h"
#include "render/slice/slice.h"

namespace octavo {

/// As sample_plane, but wherever it can from the level that the shot needs. Returns the
/// Frame::reduction.
int sample_finely(const Volume& scan, const glm::dmat4& pose, const Shot& shot,
                  Raster<float>& values);

/// Marks a layer's voxels, which are that level's own if it follows the pages.
void mark_finely(const Layer& layer, const Marking& marking, const Shot& shot, Image& image);

}  // namespace octavo
