// Surfaces and volumes of scans that stay in their files. Each piece that can be seen is drawn by
// the usual renderer, into its own rectangle of the picture.
#pragma once

#include "render/paged/piece_walk.h"
#include "render/volume/volume_renderer.h"

namespace octavo {

/// The level at which a layer's voxels are drawn afresh; nothing if its own are drawn.
std::optional<int> level_of_pieces(const Layer& layer, const Shot& shot);

/// As SurfaceRenderer::draw, or with cubes if the shot asks for them. The layer must follow the
/// pages. Nothing, and no change to the frame, if `fetch` did not allow all that was needed.
std::optional<FrameStats> draw_paged(const Layer& layer, int level, const Shot& shot,
                                     int subsamples, Fetch fetch, Frame& frame);

/// The same for VolumeRenderer::draw.
std::optional<FrameStats> draw_paged(const VolumeLayer& layer, int level, const Shot& shot,
                                     Fetch fetch, Frame& frame);

}  // namespace octavo
